/**
 * A realm holds the values that look global to an app: shared state and module-level resources.
 * A page has one. A server has one for each render, and a test suite one for each test.
 */
export type Realm = WeakMap<object, unknown>

const pageRealm: Realm = new WeakMap()

export const realms: {
  /** The realm of the page. Tests replace it. */
  current(): Realm
  /** The realm of the request that is being served, if any. See `withRealm`. */
  scoped?(): Realm | undefined
} = { current: () => pageRealm }

export function currentRealm(): Realm {
  return realms.scoped?.() ?? realms.current()
}

/** The value that `owner` has in the current realm, made at its first use. */
export function inRealm<T>(owner: object, create: () => T): T {
  const realm = currentRealm()
  if (!realm.has(owner)) realm.set(owner, create())
  // An owner always stores the same kind of value.
  return realm.get(owner) as T
}
