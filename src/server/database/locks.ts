/**
 * Which locks keep what a transaction has read true until it commits.
 *
 * A row lock cannot cover a row that does not exist yet, as a count needs, so these are locks on
 * names. A read holds, shared, a name that every row it could find must have: `notes owner_id=7`,
 * or just `notes`. A writer takes every name of its rows, exclusively, but only for the instant of
 * its commit, since until then nobody can see them. So readers never wait for each other, writers
 * never wait for each other, and a commit waits for just those whose reads it would change.
 */
import type { Among, Condition, Id, Row } from '../../data/query/data.js'
import { isObject } from '../../utils/objects.js'

export interface Lock {
  name: string
  isShared: boolean
}

/** The rows that a statement reads. Without `where`, that is all of the table. */
export interface TableRead {
  table: string
  where?: Condition[]
  primaryKey?: string
}

/** What is known of a transaction before it begins. */
export interface Intent {
  /** An `app.transaction`. It cannot be run again, and nothing tells what it will touch. */
  isBlock?: boolean
  /** A save with hooks, which cannot be run again once they have begun, and may write anywhere. */
  hasHooks?: boolean
  /** The tables that a save writes. */
  tables?: string[]
  /** The rows that it updates or destroys. */
  rows?: { table: string; primaryKey: string; id: Id }[]
}

/** PostgreSQL has room for some thousands of locks in all. Past this many, whole tables are locked. */
const MAX_NAMES = 200
/** Transactions that cannot be run again must not deadlock, so a block overlaps with no other. */
const BLOCKS = 'rubellite_blocks'

/** Names that are equal by mistake only make someone wait, so this need not be exact. */
function valueName(table: string, attribute: string, value: unknown): string {
  return `${table} ${attribute}=${`${value}`.slice(0, 100).toLowerCase()}`
}

/** Held by everyone who reads by value, for writers that cannot name their rows. */
function unknownRowsName(table: string): string {
  return `${table} ?`
}

/**
 * Two transactions that both read a name and then write it would deadlock. Those that may do so
 * take this too, exclusively, and so go in turn without holding up plain readers.
 */
function turnName(name: string): string {
  return `turn ${name}`
}

/** Names of which each row that meets the conditions has one, if there are such. */
function namesOf({ table, where = [], primaryKey }: TableRead): string[] | undefined {
  const lists = where.filter((condition): condition is Among => condition.op === 'in')
  const isNarrow = ({ values }: Among) =>
    values.every((value) => value !== null && typeof value !== 'boolean')
  const best =
    lists.find(({ attribute }) => attribute === primaryKey) ?? lists.find(isNarrow) ?? lists[0]
  if (best) return best.values.map((value) => valueName(table, best.attribute, value))
  for (const condition of where) {
    if (condition.op !== 'any') continue
    const branches = condition.filters.map((filter) => namesOf({ table, where: filter }))
    if (branches.every((names) => names !== undefined)) return branches.flat()
  }
  return undefined
}

const exclusive = (name: string): Lock => ({ name, isShared: false })
const shared = (name: string): Lock => ({ name, isShared: true })

/** The locks of one transaction, over all of its attempts. */
export class LockPlan {
  readonly #intent: Intent
  /** The turns that any attempt has needed. The next takes them first, in the order that all use. */
  readonly #turns = new Set<string>()
  #held = new Map<string, Lock>()
  #written = new Set<string>()

  constructor(intent: Intent) {
    this.#intent = intent
    for (const { table, primaryKey, id } of intent.rows?.slice(0, MAX_NAMES / 2) ?? []) {
      this.#turns.add(turnName(valueName(table, primaryKey, id)))
    }
  }

  get isBlock(): boolean {
    return !!this.#intent.isBlock
  }

  /** The locks that it holds, in the order in which it took them. */
  get held(): Lock[] {
    return [...this.#held.values()]
  }

  /** The names to take at its commit. */
  get written(): string[] {
    return [...this.#written]
  }

  /** Starts an attempt, and gives the locks that it begins with. */
  begin(): Lock[] {
    const { isBlock, hasHooks } = this.#intent
    this.#held = new Map()
    this.#written = new Set()
    const first = isBlock ? [exclusive(BLOCKS)] : hasHooks ? [shared(BLOCKS)] : []
    return this.take([...first, ...[...this.#turns].sort().map(exclusive)])
  }

  /** The locks that these reads need, and that it does not hold. */
  missingFor(reads: readonly TableRead[], willWrite = false): Lock[] {
    const { isBlock, hasHooks, tables = [] } = this.#intent
    const locks: Lock[] = []
    for (const read of reads) {
      const { table } = read
      if (isBlock) {
        locks.push(exclusive(table))
        continue
      }
      const byValue = namesOf(read)
      const fits = byValue && this.#held.size + locks.length + 2 * byValue.length < MAX_NAMES
      const names = fits ? byValue.sort() : [table]
      if (willWrite || hasHooks || tables.includes(table)) {
        locks.push(...names.map(turnName).map(exclusive))
      }
      locks.push(...names.map(shared))
      if (fits) locks.push(shared(unknownRowsName(table)))
    }
    return locks.filter(({ name }) => !this.#held.has(name))
  }

  /** Notes that these are being taken, and gives each of them once. */
  take(locks: Lock[]): Lock[] {
    return locks.filter((lock) => {
      if (this.#held.has(lock.name)) return false
      this.#held.set(lock.name, lock)
      if (lock.name.startsWith(turnName('')) && this.#turns.size < MAX_NAMES) {
        this.#turns.add(lock.name)
      }
      return true
    })
  }

  /** Notes a write, with its row before and after. Without rows, any may have changed. */
  wrote(table: string, rows?: (Row | undefined)[]): void {
    const written = this.#written.add(table)
    if (!rows || written.size > MAX_NAMES) return void written.add(unknownRowsName(table))
    for (const [attribute, value] of rows.flatMap((row) => Object.entries(row ?? {}))) {
      // No filter compares a list or an object.
      written.add(valueName(table, attribute, isObject(value) ? null : value))
    }
  }
}
