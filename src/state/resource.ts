import { inAppContext } from './app-context.js'
import { declareResource } from './load-origin.js'
import { type Load, type Loaded, Loader, type ResourceOptions } from './loader.js'
import { checkResourceMaker } from './resource-check.js'

/** Data that is loaded at its first read, and again when state that the load read changes. */
export interface Resource<T> {
  /** The data. While it loads, this tells the nearest `Try`; after a failure, it raises the error. */
  readonly value: T
  /** True while a run is under way. Reading it does not show the loading fallback. */
  readonly loading: boolean
  /** What the last run failed with. Reading it does not show the loading fallback. */
  readonly error: unknown
  /** Loads again while the old value stays. Resolves when the run has ended, well or badly. */
  reload(): Promise<void>
}

interface Keyed {
  /** Names its value in prerendered data, so that the browser is sure to find it. */
  key?: string | undefined
}

/**
 * Declares data to load. It loads when it is first read, and again when state that it read changes.
 *
 * @example
 * const user = resource((signal) => fetch_user(session.id, signal))
 * Try(() => H1(user.value.name)).while_loading('Loading…')
 */
export function resource<T, Placeholder = never>(
  load: Load<T>,
  options?: ResourceOptions<NoInfer<T> | Placeholder> & Keyed,
): Resource<Loaded<T, Placeholder>>
export function resource<T>(load: Load<T>, options: ResourceOptions<T> & Keyed = {}): Resource<T> {
  if (typeof load !== 'function') {
    throw new TypeError('resource needs a function that loads: resource((signal) => fetch(…)).')
  }
  if (typeof (options.key ?? '') !== 'string') {
    throw new TypeError(`The key of a resource must be a string, not ${typeof options.key}.`)
  }
  if (process.env.NODE_ENV !== 'production') checkResourceMaker()
  const origin = declareResource(load, options.key)
  const loader = (): Loader<T> =>
    inAppContext(handle, () => new Loader(load, options, 'A resource', origin))
  // An instance is held as it is in state, where a literal would be copied.
  const handle = new (class implements Resource<T> {
    get value(): T {
      return loader().value
    }
    get loading(): boolean {
      return loader().loading
    }
    get error(): unknown {
      return loader().error
    }
    reload(): Promise<void> {
      return loader().reload()
    }
  })()
  return handle
}
