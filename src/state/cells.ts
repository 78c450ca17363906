import { batch, Signal } from '@preact/signals-core'
import { writes } from './relay.js'
import { recordRead } from './signal-internals.js'

/** The key for readers of which keys there are. */
export const KEYS = Symbol()
/** The key for readers of everything. */
export const CONTENTS = Symbol()

/** Most objects have few fields read, and a short array takes far less memory than a Map. */
const FEW = 8

export class Cell extends Signal<number> {
  key: unknown
  /** Set on the cell of a missing key, which nothing else would ever free. */
  owner: Cells | undefined
}

const FREE_WHEN_UNWATCHED = {
  unwatched(this: Signal<number>): void {
    if (this instanceof Cell) this.owner?.notify(this.key)
  },
}

const NONE: readonly Cell[] = []

/** Offered to each first read, and kept only if a reader took it. Untracked reads cost nothing. */
let spare: Cell | undefined

/** Who reads what of one object: a signal for each key that was read since it last changed. */
export class Cells {
  #few = NONE
  #rest: Map<unknown, Cell> | undefined

  get isRead(): boolean {
    return !!(this.#few.length || this.#rest?.size)
  }

  track(key: unknown, isMissing?: boolean): void {
    const known = this.find(key)
    if (known) {
      known.value
      return
    }
    spare ??= new Cell(0, FREE_WHEN_UNWATCHED)
    if (!recordRead(spare)) return
    spare.key = key
    if (isMissing) spare.owner = this
    if (typeof key === 'string' && this.#few.length < FEW) this.#few = this.#few.concat([spare])
    else {
      this.#rest ??= new Map()
      this.#rest.set(key, spare)
    }
    spare = undefined
  }

  /** A cell fires once. Its readers get a new one when they read again. */
  notify(key: unknown): void {
    const cell = this.find(key)
    if (!cell) return
    if (!this.#rest?.delete(key)) this.#few = this.#few.filter((other) => other !== cell)
    cell.owner = undefined
    cell.value = 1
  }

  /** Tells the readers of one key, and of the whole. */
  changed(key: unknown, keysChanged: boolean): void {
    writes.listener?.(key, keysChanged)
    if (!this.isRead) return
    batch(() => {
      this.notify(key)
      this.notify(CONTENTS)
      if (keysChanged) this.notify(KEYS)
    })
  }

  /** Not `#find`: a private method adds a field to every instance, and there is one for each object. */
  private find(key: unknown): Cell | undefined {
    for (const cell of this.#few) if (cell.key === key) return cell
    return this.#rest?.get(key)
  }
}
