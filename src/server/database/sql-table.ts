import { randomUUID } from 'node:crypto'
import type { Definition } from '../../data/model/definition.js'
import type { Id, Row } from '../../data/query/data.js'
import { checkType } from '../../params/check.js'
import { isSchema, type Param } from '../../params/declare.js'
import { type Dictionary, isObject } from '../../utils/objects.js'
import type { Dialect, Kind, ScalarValue } from './dialect.js'
import { type Db, id, list, type Sql, sql } from './sql.js'

const JSON_SCALARS = ['text', 'number', 'boolean'] as const
/** The columns that Rails keeps by itself, and so leaves without a default. */
const TIMESTAMP_COLUMNS = ['created_at', 'updated_at']

export interface Column {
  param: Param
  kind: Kind
  type: string
  /** What is selected. */
  value: Sql
  /** What is compared, the kind that sorts last first. */
  scalars: ScalarValue[]
}

/** How an attribute is stored. A schema may stand for anything, so a column that exists decides. */
export function kindOf({ type }: Param, columnType = 'json'): Kind {
  if (type === String) return 'text'
  if (type === Number) return 'number'
  if (type === Boolean) return 'boolean'
  if (type === Date) return 'date'
  if (!isSchema(type) || /json|\[\]/.test(columnType)) return 'json'
  if (/^bool/.test(columnType)) return 'boolean'
  if (/^(date|timestamp)/.test(columnType)) return 'date'
  return /^((small|big|tiny)?int|real|float|double|numeric|decimal)/.test(columnType)
    ? 'number'
    : 'text'
}

/** A rounded id would stand for another row. */
function toNumber({ param, type }: Column, value: unknown): number {
  const number = Number(value)
  if (!type.includes('int') || Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  throw new RangeError(
    `The column "${param.name}" holds a whole number too large for JavaScript. ` +
      'Declare it as a String, or an id with model(…, { id: String }).',
  )
}

function fromStored(column: Column, value: unknown): unknown {
  const { kind, param } = column
  if (value === null || value === undefined) return null
  if (kind === 'number') return toNumber(column, value)
  if (kind === 'boolean') return !!value
  if (value instanceof Date) return value.toJSON()
  if (typeof value !== 'string') return value
  const holdsJson =
    isSchema(param.type) && /^[[{]/.test(value) && checkType(value, param.type).problems.length
  return kind === 'json' || holdsJson ? JSON.parse(value) : value
}

/** One model's table: its columns, and the statements that change one row. */
export class SqlTable {
  readonly dialect: Dialect
  readonly definition: Definition
  readonly name: Sql
  readonly #columns = new Map<string, Column>()
  /** The types of the table's `STAMPS`, whether or not the model has them. */
  readonly #timestamps: [name: string, type: string][]

  constructor(dialect: Dialect, definition: Definition, types: Map<string, string>) {
    this.dialect = dialect
    this.definition = definition
    this.name = id(definition.name)
    this.#timestamps = [...types].filter(
      ([name, type]) => TIMESTAMP_COLUMNS.includes(name) && /^(datetime|timestamp)/.test(type),
    )
    for (const [name, param] of definition.attributes) {
      const type = types.get(name) ?? ''
      const kind = kindOf(param, type)
      const ref = id(definition.name, name)
      const value = dialect.read(ref, kind, type)
      const scalars =
        kind === 'json'
          ? JSON_SCALARS.map((one) => ({ kind: one, value: dialect.extract(value, one) }))
          : [{ kind, value, column: { ref, type } }]
      this.#columns.set(name, { param, kind, type, value, scalars })
    }
  }

  column(name: string): Column {
    const column = this.#columns.get(name)
    if (column) return column
    throw new TypeError(`The server's model of ${this.definition.name} has no attribute "${name}".`)
  }

  /** The select list. `mask` may replace each value. */
  selection(mask = (_name: string, value: Sql) => value): Sql {
    return list(
      [...this.#columns].map(([name, { value }]) => sql`${mask(name, value)} as ${id(name)}`),
    )
  }

  toRow(stored: unknown): Row {
    const fields: Dictionary = Object(stored)
    const row: Dictionary = {}
    for (const [name, column] of this.#columns) row[name] = fromStored(column, fields[name])
    return row
  }

  idOf(row: Row): Id {
    // A primary key is text or a number.
    return row[this.definition.primaryKey] as Id
  }

  async find(db: Db, key: Id): Promise<Row | undefined> {
    const { rows } =
      await sql`select ${this.selection()} from ${this.name} where ${this.#has(key)}`.execute(db)
    return rows.length ? this.toRow(rows[0]) : undefined
  }

  /** Gives the new row's id. */
  async insert(db: Db, given: Row): Promise<Id> {
    const { primaryKey } = this.definition
    const key = this.column(primaryKey)
    const needsKey = key.kind === 'text' && !(primaryKey in given) && !key.type.includes('int')
    const values = this.#bind(
      needsKey ? { ...given, [primaryKey]: randomUUID() } : given,
      TIMESTAMP_COLUMNS,
    )
    const content = values.length
      ? sql`(${list(values.map(([name]) => id(name)))})
          values (${list(values.map(([, value]) => value))})`
      : sql`default values`
    const { rows } = await sql`insert into ${this.name} ${content}
      returning ${key.value} as ${id(primaryKey)}`.execute(db)
    return this.idOf(this.toRow(rows[0]))
  }

  async update(db: Db, key: Id, values: Row): Promise<void> {
    if (!Object.keys(values).length) return
    const settings = this.#bind(values, ['updated_at']).map(
      ([name, value]) => sql`${id(name)} = ${value}`,
    )
    await sql`update ${this.name} set ${list(settings)} where ${this.#has(key)}`.execute(db)
  }

  async delete(db: Db, key: Id): Promise<void> {
    await sql`delete from ${this.name} where ${this.#has(key)}`.execute(db)
  }

  /** The values as the driver takes them, with the present time for the `stamps` that have none. */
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

  #has(key: Id): Sql {
    const { scalars } = this.column(this.definition.primaryKey)
    return list(scalars.map((scalar) => this.dialect.among(scalar, [key])))
  }
}
