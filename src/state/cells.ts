import { batch, Signal } from '@preact/signals-core'
import { recordRead } from './signal-internals.js'

/** The key for readers of which keys there are. */
export const KEYS = Symbol()
/** The key for readers of everything. */
export const CONTENTS = Symbol()

class Cell extends Signal<number> {
  /** Set on the cell of a missing key, which nothing else would ever free. */
  owner: Cells | undefined
  key: unknown
}

const FREE_WHEN_UNWATCHED = {
  unwatched(this: Signal<number>): void {
    if (this instanceof Cell) this.owner?.notify(this.key)
  },
}

/** Offered to each first read, and kept only if a reader took it. Untracked reads cost nothing. */
let spare: Cell | undefined

/** Who reads what of one object: a signal for each key that was read since it last changed. */
export class Cells {
  #cells: Map<unknown, Cell> | undefined

  get isRead(): boolean {
    return !!this.#cells?.size
  }

  track(key: unknown, isMissing?: boolean): void {
    const known = this.#cells?.get(key)
    if (known) {
      known.value
      return
    }
    spare ??= new Cell(0, FREE_WHEN_UNWATCHED)
    if (!recordRead(spare)) return
    if (isMissing) {
      spare.owner = this
      spare.key = key
    }
    this.#cells ??= new Map()
    this.#cells.set(key, spare)
    spare = undefined
  }

  /** A cell fires once. Its readers get a new one when they read again. */
  notify(key: unknown): void {
    const cell = this.#cells?.get(key)
    if (!cell) return
    this.#cells?.delete(key)
    cell.owner = undefined
    cell.value = 1
  }

  /** Tells the readers of one key, and of the whole. */
  changed(key: unknown, keysChanged: boolean): void {
    if (!this.isRead) return
    batch(() => {
      this.notify(key)
      this.notify(CONTENTS)
      if (keysChanged) this.notify(KEYS)
    })
  }
}
