import { flush } from './page.js'

/** How many of these weakly held objects survive garbage collection. */
export async function survivors(references) {
  // A weak reference holds on until the task that made or read it has ended.
  for (let round = 0; round < 3; round++) {
    await flush()
    globalThis.gc()
  }
  return references.filter((reference) => reference.deref()).length
}
