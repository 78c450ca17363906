import type { Definition } from './definition.js'

/** A mount callback that keeps the module that it has loaded. After a failure it loads again. */
export function lazyMount(load: () => PromiseLike<unknown>): () => unknown {
  let result: unknown
  function mount(): unknown {
    result ??= new Promise((resolve) => resolve(load())).then(
      (loaded) => {
        result = loaded
        return loaded
      },
      (error: unknown) => {
        result = undefined
        throw error
      },
    )
    return result
  }
  return Object.assign(mount, { isLazy: true })
}

/** Starts the lazy loads of some routes. A failure is left to the navigation that needs it. */
export function preload(routes: readonly Pick<Definition, 'mounts'>[]): void {
  for (const mount of routes.flatMap(({ mounts }) => Object.values(mounts))) {
    if (typeof mount === 'function' && 'isLazy' in mount) Promise.resolve(mount()).catch(() => {})
  }
}
