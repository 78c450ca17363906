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
