import { randomUUID } from 'node:crypto'
import type { Definition } from '../../data/model/definition.js'
import { encode, Unfit } from '../../data/model/encoding.js'
import type { Collations, Condition, Id, Row } from '../../data/query/data.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isObject } from '../../utils/objects.js'
import { type Column, fitsType, fromStored, toColumn } from './column.js'
import type { Dialect } from './dialect.js'
import type { TableRead } from './locks.js'
import type { IndexForm, StoredColumn, StoredIndex, StoredSchema } from './schema/stored-schema.js'
import { id, list, type Run, raw, type Sql, sql } from './sql.js'

/** The columns that Rails keeps by itself, and so leaves without a default. */
const TIMESTAMP_COLUMNS = ['created_at', 'updated_at']
const RECHECK_INDEXES_AFTER = 1000

export interface StoredTable {
  columns: Map<string, StoredColumn>
  indexes: StoredIndex[]
  schema: StoredSchema
}

function indexFormOf(name: string, indexes: StoredIndex[]): IndexForm | undefined {
  const forms = indexes.flatMap(({ keys }) =>
    keys.flatMap(({ column, form }) => (column === name && form ? form : [])),
  )
  if (!forms.length) return undefined
  const isAny = (trait: keyof IndexForm) => forms.some((form) => form[trait])
  return {
    hasNullsFirst: isAny('hasNullsFirst'),
    hasBinaryCollation: isAny('hasBinaryCollation'),
    isDeclared: isAny('isDeclared'),
  }
}

/** One model's table: its columns, and the statements that change one row. */
export class SqlTable {
  readonly dialect: Dialect
  readonly definition: Definition
  readonly name: Sql
  readonly columns = new Map<string, Column>()
  /** Set if any attribute is compared otherwise than its type says. */
  readonly collations: Collations | undefined
  readonly #stored: StoredTable
  readonly #report: (error: unknown) => void
  /** The types of the table's timestamps, whether or not the model has them. */
  readonly #timestamps: [name: string, type: string][]
  /** The attributes of which an unfit value has been reported. */
  readonly #reported = new Set<string>()
  readonly #readable = new WeakMap<Row, Row>()
  #selection: Sql | undefined
  #indexesReadAt = Number.NEGATIVE_INFINITY

  constructor(
    dialect: Dialect,
    definition: Definition,
    stored: StoredTable,
    report: (error: unknown) => void,
  ) {
    this.dialect = dialect
    this.definition = definition
    this.name = id(definition.name)
    this.#stored = stored
    this.#report = report
    this.#timestamps = [...stored.columns]
      .filter(
        ([name, { type }]) =>
          TIMESTAMP_COLUMNS.includes(name) && /^(datetime|timestamp)/.test(type),
      )
      .map(([name, { type }]) => [name, type])
    this.#makeColumns(stored.indexes)
    const collated = [...this.columns].flatMap(([name, { collation }]) =>
      collation ? [[name, collation]] : [],
    )
    this.collations = collated.length ? Object.fromEntries(collated) : undefined
  }

  get key(): Column {
    return this.column(this.definition.primaryKey)
  }

  column(name: string): Column {
    const column = this.columns.get(name)
    if (column) return column
    throw new TypeError(`The server's model of ${this.definition.name} has no attribute "${name}".`)
  }

  /** A query is written for the index that it has. This finds one that was made since start-up. */
  async lookForIndex(run: Run, name: string): Promise<void> {
    if (this.column(name).index || name === this.definition.primaryKey) return
    if (performance.now() - this.#indexesReadAt < RECHECK_INDEXES_AFTER) return
    this.#indexesReadAt = performance.now()
    this.#makeColumns(await this.dialect.indexesOf(run, this.definition.name))
  }

  /** What a query with these conditions reads. */
  reads(where: Condition[]): TableRead[] {
    const { name: table, primaryKey } = this.definition
    const behind = this.#stored.schema.tablesOfView(table)
    return [{ table, where, primaryKey }, ...behind.map((one) => ({ table: one }))]
  }

  /** The select list. `mask` may replace each value. */
  selection(mask?: (name: string, value: Sql) => Sql): Sql {
    if (mask) {
      return list(
        [...this.columns].map(([name, { value }]) => sql`${mask(name, value)} as ${id(name)}`),
      )
    }
    // Nearly every statement has it, so it is compiled once. It has no parameters.
    this.#selection ??= raw(this.selection((_, value) => value).compile(this.dialect.db).sql)
    return this.#selection
  }

  /** A row as it is stored, which is what policies judge. */
  toRow(stored: unknown): Row {
    const fields: Dictionary = Object(stored)
    const row: Dictionary = {}
    for (const [name, column] of this.columns) row[name] = fromStored(column, fields[name])
    return row
  }

  /** For users: with null for each value that its attribute refuses, so that it cannot fail a list. */
  readable(row: Row): Row {
    const result = this.#readable.get(row) ?? this.withoutUnfit(row)
    this.#readable.set(row, result)
    return result
  }

  /** The same for a row that is looked at only once. */
  withoutUnfit(row: Row): Row {
    return this.#replaceUnfit(row, () => null)
  }

  /** For server code. A null would read as the default, and a rule would take that for the truth. */
  withUnfit(row: Row): Row {
    return this.#replaceUnfit(row, (value) => new Unfit(encode(value)))
  }

  #replaceUnfit(row: Row, replace: (value: unknown) => unknown): Row {
    let result = row
    for (const [name, column] of this.columns) {
      const value = row[name] ?? null
      if (value === null || column === this.key || fitsType(column, value)) continue
      result = { ...result, [name]: replace(value) }
      if (this.#reported.has(name)) continue
      this.#reported.add(name)
      const place = `${this.definition.name}.${name} of the row ${describe(this.idOf(row))}`
      const effect = 'Browsers get null for such values until they are corrected.'
      this.#report(
        new TypeError(`${place} holds ${describe(value)}, which its type refuses. ${effect}`),
      )
    }
    return result
  }

  idOf(row: Row): Id {
    // A primary key is text or a number.
    return row[this.definition.primaryKey] as Id
  }

  /** `lock` ends the statement. */
  async findAll(run: Run, keys: Id[], lock: Sql = sql``): Promise<Row[]> {
    const rows = await run(
      sql`select ${this.selection()} from ${this.name} where ${this.#has(keys)} ${lock}`,
    )
    return rows.map((row) => this.toRow(row))
  }

  async find(run: Run, key: Id, lock?: Sql): Promise<Row | undefined> {
    const [row, other] = await this.findAll(run, [key], lock)
    if (!other) return row
    const { name, primaryKey } = this.definition
    throw new Error(
      `Several rows of ${name} have the ${primaryKey} ${describe(key)}. It must be unique.`,
    )
  }

  /** Gives the new row. */
  async insert(run: Run, given: Row): Promise<Row | undefined> {
    const { primaryKey } = this.definition
    const { kind, type, hasDefault } = this.key
    const needsKey =
      kind === 'text' && !(primaryKey in given) && !hasDefault && !type.includes('int')
    const values = this.#bind(
      needsKey ? { ...given, [primaryKey]: randomUUID() } : given,
      TIMESTAMP_COLUMNS,
    )
    const content = values.length
      ? sql`(${list(values.map(([name]) => id(name)))})
          values (${list(values.map(([, value]) => value))})`
      : sql`default values`
    return this.#write(run, sql`insert into ${this.name} ${content}`)
  }

  /** Gives the row as it has become. */
  async update(run: Run, key: Id, values: Row): Promise<Row | undefined> {
    if (!Object.keys(values).length) return this.find(run, key)
    const settings = this.#bind(values, ['updated_at']).map(
      ([name, value]) => sql`${id(name)} = ${value}`,
    )
    const statement = sql`update ${this.name} set ${list(settings)} where ${this.#has([key])}`
    return (await this.#write(run, statement)) ?? this.find(run, key)
  }

  async delete(run: Run, key: Id): Promise<void> {
    await run(sql`delete from ${this.name} where ${this.#has([key])}`)
  }

  async #write(run: Run, statement: Sql): Promise<Row | undefined> {
    const [written] = await run(sql`${statement} returning ${this.selection()}`)
    const row = written ? this.toRow(written) : undefined
    // A trigger may change the row again, and without an index its key may be another row's too.
    // On SQLite it costs next to nothing to look.
    const mayDiffer =
      this.dialect.name === 'sqlite' ||
      !this.#stored.indexes.length ||
      this.#stored.schema.hasTriggers(this.definition.name)
    return row && mayDiffer ? this.find(run, this.idOf(row)) : row
  }

  #makeColumns(indexes: StoredIndex[]): void {
    for (const [name, param] of this.definition.attributes) {
      const stored = this.#stored.columns.get(name) ?? {
        type: '',
        isNullable: true,
        hasDefault: false,
      }
      const index = indexFormOf(name, indexes)
      const ref = id(this.definition.name, name)
      this.columns.set(
        name,
        toColumn(this.dialect, param, ref, { ...stored, ...(index && { index }) }),
      )
    }
  }

  /** The values as the driver takes them, with the present time for the `timestamps` that have none. */
  #bind(values: Row, timestamps: string[]): [name: string, value: unknown][] {
    const bound = new Map<string, unknown>()
    for (const [name, value] of Object.entries(values)) {
      const { kind, type } = this.column(name)
      bound.set(name, this.dialect.bind(value, isObject(value) ? 'json' : kind, type))
    }
    const now = new Date().toJSON()
    for (const [name, type] of this.#timestamps) {
      if (timestamps.includes(name))
        bound.set(name, bound.get(name) ?? this.dialect.bind(now, 'date', type))
    }
    return [...bound]
  }

  #has(keys: Id[]): Sql {
    return list(this.key.scalars.map((scalar) => scalar.among(keys)))
  }
}
