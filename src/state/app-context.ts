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

  constructor(parent?: AppContext) {
    this.parent = parent
    this.setup = Object.create(parent?.setup ?? null)
  }
}

let root = /* @__PURE__ */ new AppContext()
let findScoped: (() => AppContext | undefined) | undefined

/** Replaces the context of the page, as each test does. Only its set-up is kept. */
export function setRootContext(context: AppContext): void {
  Object.assign(context.setup, root.setup)
  root = context
}

/** Says how to find the context of the request that is being served. See `withAppContext`. */
export function findScopedContextWith(find: () => AppContext | undefined): void {
  findScoped = find
}

export function currentAppContext(): AppContext {
  return findScoped?.() ?? root
}

/** The value that `owner` has in the current context, made at its first use. */
export function inAppContext<T>(owner: object, create: () => T): T {
  const { values } = currentAppContext()
  if (!values.has(owner)) values.set(owner, create())
  // An owner always stores the same kind of value.
  return values.get(owner) as T
}
