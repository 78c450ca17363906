/** What stores and components can listen to: an operation. */
export interface Dispatcher<Params = unknown> {
  /** Calls the handler after each successful run. Returns its stop function. */
  on_dispatch(handler: (params: Params) => unknown): () => void
}

export type Dispatchers = Dispatcher | readonly Dispatcher[]

/** The params that one operation, or any of several, dispatches. */
export type Dispatched<From> = From extends readonly (infer One)[]
  ? Dispatched<One>
  : From extends Dispatcher<infer Params>
    ? Params
    : never
