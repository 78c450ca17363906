/** Columns as queries read and compare them. A test is on the bare column wherever it can be. */
import { isDay } from '../../../data/model/date-only.js'
import type { Scalar } from '../../../data/query/data.js'
import type { Comparable, Dialect, ScalarKind } from '../dialect.js'
import { allOf, anyOf, list, raw, type Sql, sql } from '../sql.js'
import { FIRST_TIME, isBigintText, isIntegerType, LAST_TIME } from '../values.js'

const JSON_TYPES = {
  text: "'text'",
  date: "'text'",
  number: "'integer', 'real'",
  boolean: "'true', 'false'",
}
const TEXT = /char|clob|text/
/** A longer list goes in as one JSON value, since a statement's parameters are limited. */
const MAX_LIST_PARAMETERS = 100

/** Other programs compare these columns as text, so dates are written in Rails' format. */
function serializeDate(iso: string, type: string): string {
  if (type === 'date') return iso.slice(0, 10)
  return type.startsWith('datetime(')
    ? iso.replace('T', ' ').replace('Z', '000').replace('.000000', '')
    : iso
}

export const bind: Dialect['bind'] = (value, kind, type = '') => {
  if (value !== null && kind === 'json') return JSON.stringify(value)
  if (typeof value === 'string' && kind === 'date') return serializeDate(value, type)
  return typeof value === 'boolean' ? Number(value) : value
}

/** Declared indexes hold these very expressions, so a change here needs new indexes. */
export const read: Dialect['read'] = (ref, kind, type) => {
  if (kind === 'date') {
    const [last, first] = [raw(`'${LAST_TIME}'`), raw(`'${FIRST_TIME}'`)]
    const infinite = sql`case lower(${ref}) when 'infinity' then ${last} when '-infinity' then ${first} end`
    return sql`coalesce(strftime('%Y-%m-%dT%H:%M:%fZ', ${ref}, 'auto'), ${infinite})`
  }
  if (kind === 'boolean') return sql`(${ref} not in (0, 'f', 'false'))`
  if (kind === 'number' && TEXT.test(type)) return sql`cast(${ref} as real)`
  if (kind !== 'text') return ref
  return sql`${TEXT.test(type) ? ref : sql`cast(${ref} as text)`} collate binary`
}

function isAmong(value: Sql, values: unknown[]): Sql {
  // SQLite may read a fraction's last digit differently.
  const isExact = values.every((one) => typeof one !== 'number' || Number.isSafeInteger(one))
  return values.length > MAX_LIST_PARAMETERS && isExact
    ? sql`${value} in (select value from json_each(${JSON.stringify(values)}))`
    : sql`${value} in (${list(values)})`
}

export function computed(value: Sql, kind: ScalarKind): Comparable {
  const sortKey = kind === 'text' ? sql`${value} collate binary` : value
  return {
    kind,
    value,
    sortKey,
    among: (values) =>
      isAmong(
        value,
        values.map((one) => bind(one, kind)),
      ),
    compare: (operator, other) => sql`${sortKey} ${raw(operator)} ${bind(other, kind)}`,
  }
}

/**
 * For text in UTC under a plain index. Its order is that of time from day to day, but within a day
 * only among values that agree on a `T` or a space before the hour.
 */
function comparableTime(ref: Sql, plain: Comparable): Comparable {
  const dayOf = (time: Scalar) => `${time}`.slice(0, 10)
  // A time that is read is rounded, and so may be stored just before midnight of the day before.
  const from = (time: Scalar) =>
    time === FIRST_TIME
      ? sql`${ref} is not null`
      : sql`${ref} >= ${dayOf(new Date(Date.parse(`${time}`) - 1).toJSON())}`
  const until = (time: Scalar) =>
    time === LAST_TIME ? sql`${ref} is not null` : sql`${ref} < ${`${dayOf(time)}~`}`

  function near(time: Sql, direction: 'asc' | 'desc'): Sql {
    const ranges = [' ', 'T'].map((separator) => {
      const at = (format: string, shift: string) =>
        sql`strftime(${`%Y-%m-%d${separator}${format}`}, ${time}, ${shift})`
      return direction === 'asc'
        ? sql`${ref} between ${at('', '+0 seconds')} and ${at('%H:%M:%S~', '+0 seconds')}`
        : sql`${ref} between ${at('%H:%M:%S', '-1 seconds')} and ${at('~', '+0 seconds')}`
    })
    return anyOf(ranges)
  }

  return {
    ...plain,
    among(values) {
      const sorted = values.toSorted()
      return allOf([from(sorted[0] ?? null), until(sorted.at(-1) ?? null), plain.among(values)])
    },
    compare: (operator, value) =>
      allOf([(operator.startsWith('>') ? from : until)(value), plain.compare(operator, value)]),
    indexed: { key: ref, near },
  }
}

export const comparable: Dialect['comparable'] = (ref, kind, { type, index }) => {
  const plain = computed(read(ref, kind, type), kind)
  if (kind === 'date') return index ? comparableTime(ref, plain) : plain
  if (kind === 'boolean' && index) {
    // Rails has stored both spellings.
    const among = (values: Scalar[]) =>
      values.includes(true) ? plain.among(values) : sql`${ref} in (0, 'f', 'false')`
    return { ...plain, among }
  }
  if (kind !== 'text' || TEXT.test(type)) return plain
  if (type === 'date') {
    // The column's affinity would turn other text, such as '2026', into a number.
    const bare = computed(ref, kind)
    return {
      ...plain,
      sortKey: bare.sortKey,
      among: (values) => (values.every(isDay) ? bare : plain).among(values),
      compare: (operator, value) => (isDay(value) ? bare : plain).compare(operator, value),
    }
  }
  if (!isIntegerType(type)) {
    // Such as `uuid`. Text that does not look like a number is stored there as it is.
    const among = (values: Scalar[]) =>
      values.every((one) => Number.isNaN(Number(one))) && !/blob|^$/.test(type)
        ? isAmong(sql`${ref} collate binary`, values)
        : plain.among(values)
    return { ...plain, among, ...(type === 'uuid' && { sortKey: sql`${ref} collate binary` }) }
  }
  // The column's affinity turns the text into a number.
  return {
    ...plain,
    sortKey: ref,
    among: (values) => allOf([isAmong(ref, values), plain.among(values)]),
    compare: (operator, value) =>
      isBigintText(value) ? sql`${ref} ${raw(operator)} ${value}` : plain.compare(operator, value),
  }
}

export const indexKey: Dialect['indexKey'] = (ref, kind, column, direction) =>
  sql`${comparable(ref, kind, column).sortKey} ${raw(direction)}`

export const matchKey: Dialect['matchKey'] = (ref, kind, type, value) =>
  kind === 'text' && !isIntegerType(type) && type !== 'uuid'
    ? [read(ref, kind, type), sql`cast(${value} as text)`]
    : [ref, value]

export const extract: Dialect['extract'] = (json, kind) =>
  sql`(case when json_type(${json}) in (${raw(JSON_TYPES[kind])}) then ${json} ->> '$' end)`

export const contains: Dialect['contains'] = (text, part) => sql`instr(lower(${text}), ${part}) > 0`
