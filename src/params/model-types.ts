/** What params know of models, whose code is in a higher layer and may not be in the bundle. */

/** A list that loads when it is read: a query. A param of a list type reads it as an array. */
export abstract class LazyList {
  abstract [Symbol.iterator](): Iterator<object>
}

/** The key of a class's static method that gives the instance which a server's JSON stands for. */
export const FROM_JSON = Symbol()
