import type { Attribute } from '../../data/model/constraints.js'
import { isDateOnly } from '../../data/model/date-only.js'
import { parseValue } from '../../data/model/encoding.js'
import type { Collation } from '../../data/query/data.js'
import { checkType } from '../../params/check.js'
import { isSchema, type Param } from '../../params/declare.js'
import type { Comparable, Dialect, Kind } from './dialect.js'
import type { StoredColumn } from './schema/stored-schema.js'
import type { Sql } from './sql.js'
import { FIRST_TIME, isIntegerType, LAST_TIME } from './values.js'

const JSON_SCALARS = ['text', 'number', 'boolean'] as const
const FIRST_MS = Date.parse(FIRST_TIME)
const LAST_MS = Date.parse(LAST_TIME)

/** An attribute, with the column that holds it. */
export interface Column extends StoredColumn {
  param: Attribute
  kind: Kind
  /** The bare column, with its table's name. */
  ref: Sql
  /** What is selected. */
  value: Sql
  /** What is compared, the kind that sorts last first. */
  scalars: Comparable[]
  collation: Collation | undefined
}

/** How an attribute is stored. A schema may stand for anything, so a column that exists decides. */
export function kindOf({ type }: Param, columnType = 'json'): Kind {
  // A day's text sorts as the day does.
  if (type === String || isDateOnly(type)) return 'text'
  if (type === Number) return 'number'
  if (type === Boolean) return 'boolean'
  if (type === Date) return 'date'
  if (!isSchema(type) || /json|\[\]/.test(columnType)) return 'json'
  if (/^bool/.test(columnType)) return 'boolean'
  if (/^(date|timestamp)/.test(columnType)) return 'date'
  const isNumber =
    isIntegerType(columnType) || /^(real|float|double|numeric|decimal)/.test(columnType)
  return isNumber ? 'number' : 'text'
}

export function toColumn(dialect: Dialect, param: Param, ref: Sql, stored: StoredColumn): Column {
  const { type } = stored
  const kind = kindOf(param, type)
  const value = dialect.read(ref, kind, type)
  const scalars =
    kind === 'json'
      ? JSON_SCALARS.map((one) => dialect.computed(dialect.extract(value, one), one))
      : [dialect.comparable(ref, kind, stored)]
  const isCaseless = type === 'citext' && dialect.name === 'postgres'
  const collation = isCaseless ? 'caseless' : isIntegerType(type) ? 'integer' : undefined
  return {
    ...stored,
    param,
    kind,
    ref,
    value,
    scalars,
    collation: kind === 'text' ? collation : undefined,
  }
}

/** A rounded id would stand for another row. */
function toNumber({ param, type }: Column, value: unknown): number {
  const number = Number(value)
  if (!type.includes('int') || !(Math.abs(number) > Number.MAX_SAFE_INTEGER)) return number
  throw new RangeError(
    `The column "${param.name}" holds a whole number too large for JavaScript. ` +
      'Declare it as a String, or an id with model(…, { id: String }).',
  )
}

/** What the driver gave, as an encoded value. It may not be of the attribute's type. */
export function fromStored(column: Column, value: unknown): unknown {
  const { kind, param } = column
  if (value === null || value === undefined) return null
  if (kind === 'number') return toNumber(column, value)
  if (kind === 'boolean') return !!value
  if (kind === 'date' && typeof value !== 'string') {
    if (Number(value) > LAST_MS) return LAST_TIME
    return Number(value) < FIRST_MS ? FIRST_TIME : new Date(Number(value)).toJSON()
  }
  if (typeof value !== 'string') return value
  if (isDateOnly(param.type) && /^-?infinity$/i.test(value)) {
    return (value.startsWith('-') ? FIRST_TIME : LAST_TIME).slice(0, 10)
  }
  const holdsJson =
    isSchema(param.type) && /^[[{]/.test(value) && checkType(value, param.type).problems.length
  try {
    return kind === 'json' || holdsJson ? JSON.parse(value) : value
  } catch {
    return value
  }
}

/** Whether a value that is not null is one that the attribute's type takes. */
export function fitsType({ param: { type } }: Column, value: unknown): boolean {
  if (type === String || type === Boolean || type === Date) return true
  if (type === Number) return Number.isFinite(value)
  try {
    parseValue(type, value, 'A value')
    return true
  } catch {
    return false
  }
}
