/** The rows that the database itself deletes or changes along with one that is destroyed. */
import type { Id, Row } from '../../data/query/data.js'
import type { RowChange } from './change-set.js'
import type { ForeignKey, StoredSchema } from './schema/stored-schema.js'
import { id, list, type Run, type Sql, sql } from './sql.js'
import type { SqlTable } from './sql-table.js'

/** Past this many rows, it costs less to have browsers load again than to tell them of each. */
const MAX_CASCADED_ROWS = 5000
const KEYS_PER_STATEMENT = 400

type Stored = Record<string, unknown>

function* inChunks<T>(items: T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += KEYS_PER_STATEMENT) {
    yield items.slice(start, start + KEYS_PER_STATEMENT)
  }
}

/** Follows foreign keys from one row, also through tables that have no model. */
export class Cascade {
  /** The tables with rows that it cannot name. */
  readonly otherTables = new Set<string>()
  /** True if it gave up, so that `changes` leaves rows out. */
  isTooLarge = false
  readonly #run: Run
  readonly #schema: StoredSchema
  readonly #tables: ReadonlyMap<string, SqlTable>
  readonly #lock: Sql
  readonly #found = new Map<SqlTable, Map<Id, Row>>()
  /** The values of each key that have been followed, since keys may form a circle. */
  readonly #followed = new Map<ForeignKey, Set<string>>()
  #room = MAX_CASCADED_ROWS

  constructor(run: Run, schema: StoredSchema, tables: ReadonlyMap<string, SqlTable>, lock: Sql) {
    this.#run = run
    this.#schema = schema
    this.#tables = tables
    this.#lock = lock
  }

  /** Call it before the row is deleted. It locks what it finds, so that no more rows can join. */
  async follow(table: SqlTable, key: Id): Promise<void> {
    const { name } = table.definition
    if (!this.#keysTo(name).length) return
    const isRow = list(table.key.scalars.map((scalar) => scalar.among([key])))
    const deleted: [string, Stored[]][] = [[name, await this.#select(name, isRow)]]
    for (const [parent, rows] of deleted) {
      for (const foreignKey of this.#keysTo(parent)) {
        const children = await this.#childrenOf(foreignKey, rows)
        if (this.isTooLarge) return
        if (children.length && foreignKey.onDelete === 'cascade') {
          deleted.push([foreignKey.table, children])
        }
      }
    }
  }

  /** Call it afterwards, for what has become of the rows that it found. */
  async changes(): Promise<RowChange[]> {
    const changes: RowChange[] = []
    for (const [table, rows] of this.isTooLarge ? [] : this.#found) {
      const left = new Map<Id, Row>()
      for (const keys of inChunks([...rows.keys()])) {
        for (const row of await table.findAll(this.#run, keys)) left.set(table.idOf(row), row)
      }
      for (const [key, before] of rows) {
        changes.push({ model: table.definition.name, id: key, before, after: left.get(key) })
      }
    }
    return changes
  }

  #keysTo(table: string): ForeignKey[] {
    return this.#schema.foreignKeys.filter(
      ({ target, onDelete }) => target === table && onDelete !== 'restrict',
    )
  }

  async #childrenOf(key: ForeignKey, parents: Stored[]): Promise<Stored[]> {
    const followed = this.#followed.get(key) ?? new Set()
    this.#followed.set(key, followed)
    const tuples: Sql[] = []
    for (const parent of parents) {
      const values = key.targetColumns.map((column) => parent[`rubellite_${column}`])
      const text = JSON.stringify(values)
      if (!followed.has(text)) tuples.push(sql`(${list(values)})`)
      followed.add(text)
    }
    const columns = list(key.columns.map((column) => id(key.table, column)))
    const children: Stored[] = []
    for (const some of inChunks(tuples)) {
      const tests = some.map((tuple) => sql`(${columns}) = ${tuple}`)
      const isChild =
        key.columns.length > 1 ? list(tests, ' or ') : sql`${columns} in (${list(some)})`
      children.push(...(await this.#select(key.table, isChild)))
    }
    this.#note(key.table, children)
    return children
  }

  /** A model's attributes, and as text the columns that other tables refer to. */
  async #select(table: string, test: Sql): Promise<Stored[]> {
    const model = this.#tables.get(table)
    const referred = new Set(this.#keysTo(table).flatMap(({ targetColumns }) => targetColumns))
    const selection = [
      model?.selection() ?? sql`1`,
      ...[...referred].map(
        (name) => sql`cast(${id(table, name)} as text) as ${id(`rubellite_${name}`)}`,
      ),
    ]
    const rows = await this.#run<Stored>(sql`select ${list(selection)} from ${id(table)}
      where ${test} limit ${Math.max(this.#room, 0) + 1} ${this.#lock}`)
    this.#room -= rows.length
    this.isTooLarge = this.#room < 0
    return rows
  }

  #note(name: string, rows: Stored[]): void {
    const table = this.#tables.get(name)
    if (!rows.length) return
    if (!table) return void this.otherTables.add(name)
    const found = this.#found.get(table) ?? new Map()
    this.#found.set(table, found)
    for (const row of rows.map((stored) => table.toRow(stored))) found.set(table.idOf(row), row)
  }
}
