/** What a model declares for its table alone. Only `rubellite/server` acts on it. */
import type { Param } from '../../params/declare.js'
import type { Order } from '../query/data.js'

/** The options that an attribute has besides those of a param. */
export interface ColumnOptions {
  /** No two rows may have the same value. Any number may have null. */
  unique?: boolean
  /** Gives the column an index, for filters and orders. */
  index?: boolean
  /** The table whose id it holds. The column gets a foreign key and an index. */
  references?: string
  /** What becomes of this row when the one that it refers to is destroyed. `'restrict'` by default. */
  on_delete?: 'restrict' | 'cascade' | 'nullify'
}

export type Attribute = Param & ColumnOptions

export interface Index {
  keys: Order
  isUnique: boolean
}

/** Reads the arguments of `.index`: keys as in `order`, and then perhaps `{ unique }`. */
export function toIndex(given: (string | object)[]): Index {
  const pairs = given.flatMap((key) =>
    typeof key === 'string' ? [[key, 'asc']] : Object.entries(key),
  )
  const isOption = ([name, value]: unknown[]) => name === 'unique' && typeof value !== 'string'
  // `checkIndex` sees to it that they are attributes and directions.
  const keys = pairs.filter((pair) => !isOption(pair)) as Order
  return { keys, isUnique: pairs.some((pair) => isOption(pair) && pair[1]) }
}
