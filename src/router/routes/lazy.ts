import type { Definition } from './definition.js'

const lazyBlocks = new WeakSet<object>()

/** A block that loads once. After a failure it loads again, and after success it answers at once. */
export function lazyBlock(load: () => PromiseLike<unknown>): () => unknown {
  let result: unknown
  function block(): unknown {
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
  lazyBlocks.add(block)
  return block
}

/** Starts the lazy loads of some routes. Whoever needs one that fails will hear of it. */
export function preload(routes: readonly Pick<Definition, 'mounts'>[]): void {
  for (const mount of routes.flatMap(({ mounts }) => Object.values(mounts))) {
    if (typeof mount === 'function' && lazyBlocks.has(mount))
      Promise.resolve(mount()).catch(() => {})
  }
}
