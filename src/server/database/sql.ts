import type { Kysely, RawBuilder } from 'kysely'
import { peer } from '../peers.js'

/** Any table, with any column. Kysely's `withTables` narrows it. */
export type Tables = Record<string, Record<string, unknown>>
export type Db = Kysely<Tables>
export type Sql = RawBuilder<unknown>
/** Runs a statement, and gives its rows. */
export type Run = <Row = unknown>(statement: Sql) => Promise<Row[]>

/** Kysely's template tag. Values become parameters, and never text. */
export function sql<Row = unknown>(parts: TemplateStringsArray, ...values: unknown[]) {
  return peer('kysely').sql<Row>(parts, ...values)
}

/** A quoted name. */
export function id(...names: string[]): Sql {
  return peer('kysely').sql.id(...names)
}

/** Only for the library's own words. */
export function raw(text: string): Sql {
  return peer('kysely').sql.raw(text)
}

/** A value in the text itself, for statements that take no parameters. */
export function literal(value: unknown): Sql {
  return peer('kysely').sql.lit(value)
}

export function list(items: readonly unknown[], separator = ', '): Sql {
  return peer('kysely').sql.join(items, raw(separator))
}

export function allOf(tests: Sql[]): Sql {
  return tests.length ? sql`(${list(tests, ' and ')})` : raw('(1 = 1)')
}

export function anyOf(tests: Sql[]): Sql {
  return tests.length ? sql`(${list(tests, ' or ')})` : raw('(1 = 0)')
}
