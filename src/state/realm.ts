/**
 * A realm holds the values that look global to an app: shared state and module-level resources.
 * A page has one. A server has one for each render, and a test suite one for each test.
 */
export type Realm = WeakMap<object, unknown>

const pageRealm: Realm = new WeakMap()

/** Replace `current` to put other realms in use. */
export const realms = { current: (): Realm => pageRealm }

/** The value that `owner` has in the current realm, made at its first use. */
export function inRealm<T>(owner: object, create: () => T): T {
  const realm = realms.current()
  if (!realm.has(owner)) realm.set(owner, create())
  // An owner always stores the same kind of value.
  return realm.get(owner) as T
}
