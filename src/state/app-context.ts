import type { Loader } from './loader.js'

/** How prerendering and hydration hear of an app's loads. */
export interface SsrHooks {
  /** Called at each read of a load, before that can start it. */
  onLoadRead(loader: Loader<unknown>): void
  onLoadStart?(loader: Loader<unknown>): void
  /** The container whose markup is being taken over, in which nothing else may be put meanwhile. */
  container?: Node | undefined
}

/** Keeps track of the context of the request that is being served, as AsyncLocalStorage does. */
export interface ContextStorage {
  getStore(): AppContext | undefined
  run<T>(context: AppContext, block: () => T): T
}

/**
 * Holds what looks global to an app: shared state, the values of resources, the route and records.
 * A page has one, a server has one for each render or request, and a test suite one for each test.
 */
export class AppContext {
  /** The context that this one was opened in, whose set-up it may inherit. */
  readonly parent: AppContext | undefined
  /** Each value by the object that owns it, such as a resource. See `inAppContext`. */
  readonly values = new WeakMap<object, unknown>()

  /** What the app was set up with, such as its transport. It inherits from the parent's. */
  readonly setup: Record<symbol, unknown>

  declare ssr?: SsrHooks
  /** Set in a prerender, with the request that it answers. */
  declare prerender?: { readonly request: Request | undefined }
  /** Set by whoever will end this context. Each new load adds itself, to be ended with it. */
  declare loads?: Set<Loader<unknown>>

  constructor(parent?: AppContext) {
    this.parent = parent
    this.setup = Object.create(parent?.setup ?? null)
  }

  /** Goes back into this context, from a callback that another one has set off. */
  run(block: () => void): void {
    if (contextStorage) contextStorage.run(this, block)
    else block()
  }
}

let root = /* @__PURE__ */ new AppContext()
/** Only a server needs one. See `withAppContext`. */
export let contextStorage: ContextStorage | undefined

/** Replaces the context of the page, as each test does. Only its set-up is kept. */
export function setRootContext(context: AppContext): void {
  Object.assign(context.setup, root.setup)
  root = context
}

export function setContextStorage(storage: ContextStorage): void {
  contextStorage = storage
}

export function currentAppContext(): AppContext {
  return contextStorage?.getStore() ?? root
}

/** The value that `owner` has in the current context, made at its first use. */
export function inAppContext<T>(owner: object, create: () => T): T {
  const { values } = currentAppContext()
  if (!values.has(owner)) values.set(owner, create())
  // An owner always stores the same kind of value.
  return values.get(owner) as T
}
