import { Signal } from '@preact/signals-core'
import { Cells } from '../../state/cells.js'
import type { Collection } from './collection.js'

class Pin extends Signal<Cached> {}

const PIN_WHILE_WATCHED = {
  watched(this: Signal<Cached>): void {
    this.peek().setWatched(true)
  },
  unwatched(this: Signal<Cached>): void {
    this.peek().setWatched(false)
  },
}

/**
 * Something that a table holds weakly. While it has readers the cache holds it strongly: a watch
 * that nobody keeps would otherwise be freed with it, and miss the next push.
 */
export class Cached extends Cells {
  readonly collection: Collection
  #pin: Pin | undefined

  constructor(collection: Collection) {
    super()
    this.collection = collection
  }

  get isWatched(): boolean {
    return this.collection.cache.watched.has(this)
  }

  setWatched(isWatched: boolean): void {
    this.collection.cache.watched[isWatched ? 'add' : 'delete'](this)
  }

  /** Counts the current reader as one of its watchers. */
  pin(): void {
    this.#pin ??= new Pin(this, PIN_WHILE_WATCHED)
    this.#pin.value
  }

  override track(key: string): void {
    this.pin()
    super.track(key)
  }
}
