import { untracked } from '@preact/signals-core'
import { isThenable } from '../utils/objects.js'

/** Work that yields each value it would `await`. */
export type Work<T> = Generator<unknown, T, unknown>

/** Like an async function, except that it pauses only for real promises. */
export function drive<T>(work: Work<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    function resume(advance: () => IteratorResult<unknown, T>): void {
      try {
        let next = advance()
        while (!next.done && !isThenable(next.value)) next = work.next(next.value)
        if (next.done) resolve(next.value)
        else {
          Promise.resolve(next.value).then(
            (value) => resume(() => work.next(value)),
            (error: unknown) => resume(() => work.throw(error)),
          )
        }
      } catch (error) {
        reject(error)
      }
    }
    // A render or watch that starts the work does not depend on what the work reads.
    untracked(() => resume(() => work.next()))
  })
}
