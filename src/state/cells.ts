import { batch } from '@preact/signals-core'
import { recordRead, signalClass } from './signal-internals.js'

/** The key for readers of which keys there are. */
export const KEYS = Symbol()
/** The key for readers of everything. */
export const CONTENTS = Symbol()

/** Most objects have few fields read, and a short chain takes far less memory than a Map. */
const MAX_CHAINED_CELLS = 8

function freeIfMissing(this: object): void {
  if (this instanceof Cell) this.owner?.notify(this.key)
}

export class Cell extends /* @__PURE__ */ signalClass(freeIfMissing) {
  key: unknown
  next: Cell | undefined
  /** Set on the cell of a missing key, which nothing else would ever free. */
  owner: Cells | undefined
}

/** Offered to each first read, and kept only if a reader took it. Untracked reads cost nothing. */
let spare: Cell | undefined

/** Who reads what of one object: a signal for each key that was read since it last changed. */
export class Cells {
  /** The first of a chain. */
  #chain: Cell | undefined
  #rest: Map<unknown, Cell> | undefined

  get isRead(): boolean {
    return !!(this.#chain ?? this.#rest?.size)
  }

  track(key: unknown, isMissing?: boolean): void {
    let known = this.#chain
    let count = 0
    for (; known && known.key !== key; count++) known = known.next
    known ??= this.#rest?.get(key)
    if (known) {
      known.value
      return
    }
    spare ??= new Cell()
    if (!recordRead(spare)) return
    spare.key = key
    if (isMissing) spare.owner = this
    if (typeof key === 'string' && count < MAX_CHAINED_CELLS) {
      spare.next = this.#chain
      this.#chain = spare
    } else {
      this.#rest ??= new Map()
      this.#rest.set(key, spare)
    }
    spare = undefined
  }

  /** A cell fires once. Its readers get a new one when they read again. */
  notify(key: unknown): void {
    let cell = this.#chain
    let previous: Cell | undefined
    for (; cell && cell.key !== key; cell = cell.next) previous = cell
    if (!cell) {
      cell = this.#rest?.get(key)
      if (!cell) return
      this.#rest?.delete(key)
    } else if (previous) previous.next = cell.next
    else this.#chain = cell.next
    cell.next = undefined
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
