import { isObject } from '../utils/objects.js'

/** Reading this key of a proxy gives the object behind it. */
export const RAW = Symbol()

/** The one proxy of each tracked object. */
export const proxies = new WeakMap<object, object>()

/** The original behind a tracked object, for `===`. Any other value comes back as it is. */
export function raw<T>(value: T): T {
  // Only our proxies answer to RAW, and they answer with their target.
  return (isObject(value) && (value as { [RAW]?: T })[RAW]) || value
}
