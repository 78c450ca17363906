import type { Signal } from '@preact/signals-core'
import type { Instance } from '../dsl/component-builder/instance.js'
import { routeSources } from '../router/internal.js'
import type { Field } from '../router/transitions/fields.js'
import { Cell, CONTENTS, KEYS } from '../state/cells.js'
import type { Loader } from '../state/loader.js'
import { RELOAD } from '../state/relay.js'
import { sourcesOf } from '../state/signal-internals.js'
import { Tracker } from '../state/tracker.js'
import { ANY_MEMBERS, type Dependencies } from './page-data.js'

function signalsReadBy(block: () => unknown): Set<Signal> {
  const tracker = new Tracker({ label: 'A probe', invalidate() {} })
  tracker.run(block)
  const signals = sourcesOf(tracker)
  tracker.dispose()
  return signals
}

function keyOf(source: Signal): string | undefined {
  if (!(source instanceof Cell)) return undefined
  const { key } = source
  if (typeof key === 'string') return key
  // Any other symbol is a signal by hand, which is no write.
  return typeof key !== 'symbol' || key === KEYS || key === CONTENTS ? ANY_MEMBERS : undefined
}

/** Makes the function that tells what one of these loads read, itself or through the others. */
export function dependencyFinder(
  loaders: Iterable<Loader<unknown>>,
): (loader: Loader<unknown>, owner?: Instance) => Dependencies | null {
  const upstream = new Map<Signal, Loader<unknown>>()
  for (const loader of loaders) {
    for (const signal of signalsReadBy(() => [loader.loading, loader.error]))
      upstream.set(signal, loader)
  }
  const routed = routeSources()

  return (loader, owner) => {
    const paramOf = new Map<Signal, string>()
    for (const { name } of owner?.definition.params ?? []) {
      for (const signal of signalsReadBy(() => owner?.params.values[name]))
        paramOf.set(signal, name)
    }
    const params = new Set<string>()
    const keys = new Set<string>()
    const route = new Set<Field>()
    const chain = new Set([loader])
    for (const { tracker } of chain) {
      for (const source of sourcesOf(tracker)) {
        if (routed.has(source)) {
          const field = routed.get(source)
          if (field) route.add(field)
          continue
        }
        const [param, other] = [paramOf.get(source), upstream.get(source)]
        const key = other ? RELOAD : keyOf(source)
        if (other) chain.add(other)
        if (param) params.add(param)
        else if (key !== undefined) keys.add(key)
        else return null
      }
    }
    return { params: [...params], keys: [...keys], ...(route.size && { route: [...route] }) }
  }
}
