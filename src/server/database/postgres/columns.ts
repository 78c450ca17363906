/** Columns as queries read and compare them. A test is on the bare column wherever it can be. */
import { isDay } from '../../../data/model/date-only.js'
import type { Scalar } from '../../../data/query/data.js'
import type { Comparable, Dialect, Operator, ScalarKind } from '../dialect.js'
import type { StoredColumn } from '../schema/stored-schema.js'
import { allOf, anyOf, raw, type Sql, sql } from '../sql.js'
import { FIRST_TIME, isBigintText, isIntegerType, LAST_TIME } from '../values.js'

const CASTS = { text: 'text', number: 'float8', boolean: 'boolean', date: 'timestamptz' }
const JSON_TYPES = { text: 'string', date: 'string', number: 'number', boolean: 'boolean' }
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/
const DECIMAL = /^-?\d{1,100}(\.\d{1,100})?$/
const PLAIN_TEXT = /^(text|character varying)/
const ZONELESS = /^date$|without time zone/
/** A double holds any decimal of up to 15 digits well enough to tell it from all others. */
const NARROW_DECIMAL = /^numeric\((\d|1[0-5])[,)]/
/** Beyond this, a list of times or wide decimals is not worth a range each. */
const MAX_RANGES = 100

export const read: Dialect['read'] = (ref, kind, type) => {
  if (kind === 'json') return type.endsWith('[]') ? sql`to_json(${ref})::text` : sql`${ref}::text`
  if (kind === 'text') return sql`${ref}::text`
  if (kind === 'boolean') return sql`${ref}::boolean`
  if (kind === 'number') {
    return isIntegerType(type) || type === 'double precision' ? ref : sql`${ref}::text::float8`
  }
  if (type === 'timestamp(3) with time zone') return ref
  const instant = ZONELESS.test(type)
    ? sql`${ref}::timestamp at time zone 'UTC'`
    : sql`${ref}::timestamptz`
  return sql`date_trunc('milliseconds', ${instant})`
}

/** `= any(…)` would keep an index from giving the order of its next column, even for one value. */
function isAmong(value: Sql, values: Scalar[], type: string): Sql {
  return values.length === 1
    ? sql`${value} = ${values[0]}::${raw(type)}`
    : sql`${value} = any(${values}::${raw(type)}[])`
}

export function computed(value: Sql, kind: ScalarKind): Comparable {
  const sortKey = kind === 'text' ? sql`${value} collate "C"` : value
  return {
    kind,
    value,
    sortKey,
    among: (values) => isAmong(value, values, CASTS[kind]),
    compare: (operator, other) =>
      sql`${sortKey} ${raw(operator)} ${other}::${raw(Number.isSafeInteger(other) ? 'bigint' : CASTS[kind])}`,
  }
}

/** For a column in which each value that is read stands for a range of stored ones. */
function byRanges(ref: Sql, plain: Comparable, rangeOf: (value: Scalar) => [Sql, Sql]): Comparable {
  const within = (value: Scalar): Sql => {
    const [low, high] = rangeOf(value)
    return sql`${ref} between ${low} and ${high}`
  }
  return {
    ...plain,
    among: (values) =>
      values.length > MAX_RANGES ? plain.among(values) : anyOf(values.map(within)),
    compare(operator: Operator, value) {
      const [low, high] = rangeOf(value)
      return sql`${ref} ${raw(operator)} ${operator === '>=' || operator === '<' ? low : high}`
    },
  }
}

function comparableTime(ref: Sql, plain: Comparable, { type }: StoredColumn): Comparable {
  const stored = (instant: Sql) =>
    ZONELESS.test(type) ? sql`(${instant} at time zone 'UTC')` : instant
  const bound = (text: string) => stored(sql`${text}::timestamptz`)
  const ranged = byRanges(ref, plain, (value) => [
    bound(value === FIRST_TIME ? '-infinity' : `${value}`),
    bound(value === LAST_TIME ? 'infinity' : `${value}`.replace(/Z$/, '999Z')),
  ])
  if (/^(date$|timestamp\([0-3]\))/.test(type)) {
    const among = (values: Scalar[]): Sql => {
      const [only] = values
      const isPlain = values.length === 1 && only !== FIRST_TIME && only !== LAST_TIME
      return isPlain ? sql`${ref} = ${bound(`${only}`)}` : ranged.among(values)
    }
    return { ...ranged, among, sortKey: ref }
  }
  const near = (time: Sql) =>
    sql`${ref} between ${stored(time)} and ${stored(time)} + interval '999 microseconds'`
  return { ...ranged, indexed: { key: ref, near } }
}

function comparableNumber(ref: Sql, plain: Comparable, { type }: StoredColumn): Comparable {
  if (isIntegerType(type)) {
    return {
      ...plain,
      among: (values) => isAmong(ref, values.filter(Number.isSafeInteger), 'bigint'),
    }
  }
  if (NARROW_DECIMAL.test(type)) {
    return {
      ...plain,
      sortKey: ref,
      among: (values) => isAmong(ref, values, 'numeric'),
      compare: (operator, value) => sql`${ref} ${raw(operator)} ${value}::numeric`,
    }
  }
  if (!type.startsWith('numeric')) return type === 'real' ? { ...plain, sortKey: ref } : plain
  // A range just wider than a double's precision lets the index find what the exact test then keeps.
  const wide = byRanges(ref, plain, (value) => [
    sql`(${value}::numeric - abs(${value}::numeric) * 1e-15)`,
    sql`(${value}::numeric + abs(${value}::numeric) * 1e-15)`,
  ])
  return {
    ...plain,
    sortKey: ref,
    among: (values) => allOf([wide.among(values), plain.among(values)]),
    compare: (operator, value) =>
      allOf([
        wide.compare(operator.startsWith('>') ? '>=' : '<=', value),
        plain.compare(operator, value),
      ]),
  }
}

function comparableText(ref: Sql, plain: Comparable, column: StoredColumn): Comparable {
  const { type, index, labels } = column
  if (type === 'uuid') {
    const among = (values: Scalar[]) =>
      isAmong(
        ref,
        values.filter((one) => UUID.test(`${one}`)),
        'uuid',
      )
    return { ...plain, sortKey: ref, among }
  }
  if (type === 'date') {
    return {
      ...plain,
      sortKey: ref,
      among: (values) => (values.every(isDay) ? isAmong(ref, values, 'date') : plain.among(values)),
      compare: (operator, value) =>
        isDay(value) ? sql`${ref} ${raw(operator)} ${value}::date` : plain.compare(operator, value),
    }
  }
  if (isIntegerType(type)) {
    return {
      ...plain,
      sortKey: ref,
      among: (values) => isAmong(ref, values.filter(isBigintText), 'bigint'),
      compare: (operator, value) =>
        isBigintText(value)
          ? sql`${ref} ${raw(operator)} ${value}::bigint`
          : plain.compare(operator, value),
    }
  }
  // The operand is left without a type, so that it takes the column's.
  if (type === 'citext') {
    const among = (values: Scalar[]) =>
      values.length === 1 ? sql`${ref} = ${values[0]}` : sql`${ref} = any(${values})`
    return { ...plain, among }
  }
  if (labels) {
    // A cast would fail for text that is no label, so one that may have been added since is looked
    // up. That hides from the planner how rare it is. `format_type` has quoted the type's name.
    const among = (values: Scalar[]) =>
      values.every((one) => labels.includes(`${one}`))
        ? isAmong(ref, values, type)
        : sql`${ref} = any(array(select label from unnest(enum_range(null::${raw(type)})) as label
            where label::text = any(${values}::text[])))`
    return { ...plain, among }
  }
  if (type.startsWith('numeric')) {
    const among = (values: Scalar[]) => {
      const decimals = values.filter((one) => DECIMAL.test(`${one}`))
      return allOf([isAmong(ref, decimals, 'numeric'), plain.among(values)])
    }
    return { ...plain, among }
  }
  if (type.startsWith('character(')) {
    // Its index ignores spaces at the end, so the exact test comes after.
    const among = (values: Scalar[]) => allOf([isAmong(ref, values, 'bpchar'), plain.among(values)])
    return { ...plain, among }
  }
  if (!PLAIN_TEXT.test(type)) return plain
  // An index serves only what is compared in its own collation.
  if (index?.hasBinaryCollation) {
    return { ...plain, among: (values) => isAmong(plain.sortKey, values, 'text') }
  }
  if (!column.isBinary) return plain
  return {
    ...plain,
    sortKey: ref,
    compare: (operator, value) => sql`${ref} ${raw(operator)} ${value}::text`,
  }
}

export const comparable: Dialect['comparable'] = (ref, kind, column) => {
  const plain = computed(read(ref, kind, column.type), kind)
  if (kind === 'text') return comparableText(ref, plain, column)
  if (kind === 'number') return comparableNumber(ref, plain, column)
  const isTime = kind === 'date' && /^(date$|timestamp)/.test(column.type)
  return isTime ? comparableTime(ref, plain, column) : plain
}

export const indexKey: Dialect['indexKey'] = (ref, kind, column, direction) => {
  const needsCollation = kind === 'text' && PLAIN_TEXT.test(column.type) && !column.isBinary
  const nulls = direction === 'asc' ? ' nulls first' : ' nulls last'
  const words = `${needsCollation ? ' collate "C"' : ''} ${direction}${column.isNullable ? nulls : ''}`
  return sql`${ref}${raw(words)}`
}

export const matchKey: Dialect['matchKey'] = (ref, kind, type, value) => {
  if (kind === 'number' && isIntegerType(type)) return [ref, sql`${value}::${raw(type)}`]
  const pattern = type === 'uuid' ? UUID.source : isIntegerType(type) && '^-?\\d{1,19}$'
  if (!pattern)
    return [read(ref, kind, type), sql`${value}::${raw(kind === 'text' ? 'text' : 'float8')}`]
  const cast = raw(type === 'uuid' ? 'uuid' : 'bigint')
  return [ref, sql`(case when ${value}::text ~ ${pattern} then ${value}::text::${cast} end)`]
}

export const extract: Dialect['extract'] = (json, kind) =>
  sql`(case when jsonb_typeof(${json}::jsonb) = ${JSON_TYPES[kind]}
    then (${json}::jsonb #>> '{}')::${raw(CASTS[kind])} end)`

export const bind: Dialect['bind'] = (value, kind, type) =>
  value !== null && kind === 'json' && !type?.endsWith('[]') ? JSON.stringify(value) : value

export const contains: Dialect['contains'] = (text, part) =>
  sql`strpos(lower(${text} collate "C"), ${part}) > 0`
