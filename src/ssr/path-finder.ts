import type { Signal } from '@preact/signals-core'
import { routeStateKeys } from '../router/routing.js'
import { Cell } from '../state/cells.js'
import { sourcesOf } from '../state/signal-internals.js'
import { Tracker } from '../state/tracker.js'
import { isObject } from '../utils/objects.js'
import { isCollection, membersOf, type Step } from './state-paths.js'

function signalsReadBy(block: () => unknown): Set<Signal> {
  const tracker = new Tracker({ label: 'A probe', invalidate() {} })
  tracker.run(block)
  const signals = sourcesOf(tracker, routeStateKeys)
  tracker.dispose()
  return signals
}

/** Finds the paths that lead to some signals, by reading state and seeing which of them that touches. */
export class PathFinder {
  /** The signals that no path has led to yet. */
  readonly missing: Set<Signal>
  readonly #wanted: ReadonlySet<Signal>
  readonly #keys: unknown[]
  readonly #isOfLoad: (signal: Signal) => boolean
  readonly #seen = new Set<object>()

  constructor(wanted: ReadonlySet<Signal>, isOfLoad: (signal: Signal) => boolean) {
    this.missing = new Set(wanted)
    this.#wanted = wanted
    this.#keys = [...new Set([...wanted].flatMap((one) => (one instanceof Cell ? [one.key] : [])))]
    this.#isOfLoad = isOfLoad
  }

  pathsIn(value: unknown): Step[][] {
    if (!isObject(value) || !this.missing.size || this.#seen.has(value)) return []
    this.#seen.add(value)
    return isCollection(value) ? this.#inCollection(value) : this.#inObject(value)
  }

  #inCollection(collection: Iterable<unknown>): Step[][] {
    const readAll = (): void => {
      membersOf(collection)
      Object.keys(collection)
      for (const key of [...this.#keys, 'size']) {
        if (collection instanceof Map || collection instanceof Set) collection.has(key)
        if (typeof key === 'string') Reflect.get(collection, key)
      }
    }
    if (!this.#touches(readAll)) return []
    return [[null], ...membersOf(collection).flatMap((item, index) => this.#below(index, item))]
  }

  #inObject(object: object): Step[][] {
    const paths: Step[][] = this.#touches(() => Object.keys(object)) ? [[null]] : []
    for (const key of this.#keys) {
      if (typeof key !== 'string') continue
      let value: unknown
      const signals = [...signalsReadBy(() => (value = Reflect.get(object, key)))]
      const isRead = signals.some((signal) => this.#wanted.has(signal))
      for (const signal of signals) this.missing.delete(signal)
      // The browser must not start a load by following a path. Loads are followed apart.
      if (signals.some(this.#isOfLoad)) continue
      if (isRead) paths.push([key], ...this.#below(key, value))
    }
    return paths
  }

  #below(step: Step, value: unknown): Step[][] {
    return this.pathsIn(value).map((path) => [step, ...path])
  }

  #touches(read: () => unknown): boolean {
    const touched = [...signalsReadBy(read)].filter((signal) => this.#wanted.has(signal))
    for (const signal of touched) this.missing.delete(signal)
    return touched.length > 0
  }
}
