/** Turns what a database refused into messages on attributes. Its own words may quote a hidden row. */
import { encode } from '../../data/model/encoding.js'
import type { Row } from '../../data/query/data.js'
import type { Write } from '../../data/transport.js'
import type { Errors } from '../../operations/validation-error.js'
import type { Column } from '../database/column.js'
import type { Violation } from '../database/dialect.js'
import { attemptedWriteOf } from '../database/refused-statements.js'
import { indexesOf } from '../database/schema/indexes.js'
import { namesIn } from '../database/schema/stored-schema.js'
import { allOf, id, sql } from '../database/sql.js'
import type { SqlTable } from '../database/sql-table.js'
import { isBigintText } from '../database/values.js'
import type { Engine } from '../engine.js'
import { ConstraintError, HttpError } from '../http-error.js'

/** The write that failed. */
export interface FailedWrite {
  table: SqlTable
  action: Write['action']
  values: Row
}

interface Explanation {
  errors: Errors
  /** True for a constraint that a model declares, whose breach is an ordinary mistake of a user's. */
  isExpected?: boolean
}

const MESSAGES = {
  unique: 'has already been taken',
  'foreign key': 'must refer to a record that exists',
  check: 'is not valid',
  'not null': 'is required',
}
const INTEGER_BITS: Record<string, number> = { smallint: 15, integer: 31, bigint: 63 }

const onEach = (names: string[], message: string): Errors =>
  Object.fromEntries(names.map((name) => [name, [message]]))

/** PostgreSQL does not say which column a value was too long or too large for. */
function typeProblem({ type, labels }: Column, value: unknown, words: string): string | undefined {
  const [, length] = /^character(?: varying)?\((\d+)\)$/.exec(type) ?? []
  if (length && [...`${value}`].length > Number(length))
    return `must have at most ${length} characters`
  const bits = INTEGER_BITS[type]
  if (bits && !Number.isInteger(Number(value))) return 'must be a whole number'
  if (
    bits &&
    (!isBigintText(value) || Number(value) >= 2 ** bits || Number(value) < -(2 ** bits))
  ) {
    return 'is out of range'
  }
  const [, digits, scale] = /^numeric\((\d+),(\d+)\)$/.exec(type) ?? []
  const rounded = Math.abs(Number(value)) + 10 ** -Number(scale) / 2
  if (digits && rounded >= 10 ** (Number(digits) - Number(scale))) return 'is out of range'
  const isQuoted = (labels || !/^(text|character)/.test(type)) && words.includes(`"${value}"`)
  return isQuoted ? 'is not valid' : undefined
}

function explainType({ table, values }: FailedWrite, words: string): Explanation {
  const problems = Object.entries(values).flatMap(([name, value]) => {
    const problem = value === null ? undefined : typeProblem(table.column(name), value, words)
    return problem ? [[name, [problem]]] : []
  })
  return { errors: Object.fromEntries(problems) }
}

/** Nor does it always say which index a value was too long for, so this takes the longest that is in one. */
function explainIndexSize({ table, values }: FailedWrite): Explanation {
  const lengthOf = (name: string) => Buffer.byteLength(JSON.stringify(values[name]))
  const [longest] = Object.keys(values)
    .filter((name) => table.column(name).index)
    .sort((one, other) => lengthOf(other) - lengthOf(one))
  return { errors: onEach(longest ? [longest] : [], 'is too long') }
}

/** SQLite does not say which foreign key failed. */
async function danglingKeys(engine: Engine, { table, values }: FailedWrite): Promise<string[]> {
  const dangling: string[] = []
  for (const key of engine.schema.foreignKeys) {
    const given = key.columns.map((name) => values[name] ?? null)
    if (key.table !== table.definition.name || given.includes(null)) continue
    const tests = key.targetColumns.map((name, place) => sql`${id(name)} = ${given[place]}`)
    const found = await engine.transactions.run(
      sql`select 1 from ${id(key.target)} where ${allOf(tests)}`,
    )
    if (!found.length) dangling.push(...key.columns)
  }
  return dangling
}

async function attributesOf(
  engine: Engine,
  table: SqlTable,
  violation: Violation,
): Promise<string[]> {
  const { dialect, run } = engine.transactions
  const stored =
    violation.name && (await dialect.definitionOf(run, table.definition.name, violation.name))
  const names = namesIn(stored || violation.definition || '')
  return [...table.columns.keys()].filter((name) => names.has(name.toLowerCase()))
}

async function explain(
  engine: Engine,
  violation: Violation,
  words: string,
  write: FailedWrite | undefined,
): Promise<Explanation | undefined> {
  const { kind } = violation
  if (kind === 'type') return write && explainType(write, words)
  if (kind === 'index size') return write && explainIndexSize(write)
  if (kind === 'foreign key' && write?.action === 'destroy') {
    const isDeclared = [...engine.tables.values()].some(({ columns }) =>
      [...columns.values()].some(({ param }) => param.references === write.table.definition.name),
    )
    const base = ['This record cannot be destroyed while others refer to it.']
    return { errors: { base }, isExpected: isDeclared }
  }
  const table = violation.table ? engine.tables.get(violation.table) : write?.table
  if (!table || (write && table !== write.table)) return undefined
  const { definition } = table
  const isUnnamed = kind === 'foreign key' && !violation.name && write
  const names = await (isUnnamed
    ? danglingKeys(engine, write)
    : attributesOf(engine, table, violation))
  if (kind !== 'unique') {
    const isExpected =
      kind === 'foreign key' && names.some((name) => table.column(name).param.references)
    return { errors: onEach(names, MESSAGES[kind]), isExpected }
  }
  // An id that is taken is a conflict with a whole record, and no fault of a field.
  if (names.join() === definition.primaryKey) return undefined
  const isExpected = indexesOf(definition).some(
    ({ keys, isUnique }) =>
      isUnique && keys.length === names.length && keys.every(([name]) => names.includes(name)),
  )
  // Of a name that is unique within its room, it is the name that is taken.
  const own = names.filter((name) => !/_id$|Id$/.test(name) && !table.column(name).param.references)
  return { errors: onEach(own.length ? own : names, MESSAGES.unique), isExpected }
}

/**
 * The error to tell of in place of this one. Call it once the failed statement is rolled back.
 * Server code that is `isTrusted` gets the database's words, so they are not reported as well.
 */
export async function explainViolation(
  engine: Engine,
  error: unknown,
  write: FailedWrite | undefined,
  isTrusted: boolean,
): Promise<unknown> {
  const violation = engine.transactions.dialect.violationOf(error)
  if (!violation) return error
  const found = await explain(engine, violation, Object(error).message, write).catch(engine.report)
  if (!found?.isExpected && !isTrusted) engine.report(error)
  if (found && Object.keys(found.errors).length) return new ConstraintError(found.errors, error)
  return isTrusted ? error : new HttpError('This conflicts with what is stored.', 409, error)
}

/** The same for an error of an operation's step, which may come from a statement of its own. */
export async function explainStepError(engine: Engine, error: unknown): Promise<unknown> {
  const kind = engine.transactions.dialect.violationOf(error)?.kind
  if (!kind) return error
  const attempted = attemptedWriteOf(error)
  const table = attempted && engine.tables.get(attempted.table)
  let write: FailedWrite | undefined
  if (table) {
    const known = attempted.values.filter(([name]) => table.columns.has(name))
    const values = Object.fromEntries(known.map(([name, value]) => [name, encode(value)]))
    write = { table, action: attempted.action, values }
  }
  // A wrong type that no field accounts for is the step's fault, and no conflict.
  const fields = kind === 'type' && write ? explainType(write, Object(error).message).errors : {}
  if (kind === 'type' && !Object.keys(fields).length) return error
  return explainViolation(engine, error, write, false)
}
