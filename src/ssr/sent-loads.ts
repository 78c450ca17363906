import type { Instance } from '../dsl/component-builder/instance.js'
import type { Loader } from '../state/loader.js'
import { canBeSent } from './data-script.js'
import { digest } from './digest.js'
import { identityOf } from './load-identity.js'
import { InputFinder } from './load-inputs.js'
import type { SentLoad } from './page-data.js'

interface Reading {
  addresses: Set<string>
  owner: Instance | undefined
}

/** The loads whose values go in the page: those that a view or a route has read, or that have a key. */
export class SentLoads {
  readonly #readings = new Map<Loader<unknown>, Reading>()

  add(loader: Loader<unknown>, address?: string, owner?: Instance): void {
    const reading = this.#readings.get(loader) ?? { addresses: new Set(), owner }
    this.#readings.set(loader, reading)
    if (address) reading.addresses.add(address)
  }

  /** `all` are the loads of the render. It is not whole if the browser must load any for itself. */
  serialize(all: Iterable<Loader<unknown>>): { loads: SentLoad[]; isWhole: boolean } {
    const sent = [...this.#readings].filter(([loader, { addresses }]) => {
      // An error stays on the server.
      if (!loader.outcome.peek() || loader.failed || this.#hasRival(loader)) return false
      return canBeSent(loader.origin.key ?? [...addresses].join(), valueIn(loader))
    })
    const finder = new InputFinder(
      all,
      sent.map(([loader]) => loader),
    )
    const loads = sent.map(([loader, { addresses, owner }]): SentLoad => {
      const { origin } = loader
      const inputs = finder.inputsOf(loader, owner)
      // It keeps its index, by which others may name its value, but no load in the browser gets it.
      if (!inputs) return { value: undefined }
      const name =
        origin.key === undefined
          ? { addresses: [...addresses], identity: identityOf(origin) }
          : { key: origin.key }
      return { ...name, value: valueIn(loader), inputs }
    })
    return { loads, isWhole: loads.filter(({ inputs }) => inputs).length === this.#readings.size }
  }

  /** Whether another resource has the same key, but another value. */
  #hasRival(loader: Loader<unknown>): boolean {
    const { key } = loader.origin
    if (key === undefined) return false
    const twins = [...this.#readings.keys()].filter(
      (other) => other.origin.key === key && other.outcome.peek(),
    )
    if (twins.length < 2 || new Set(twins.map((twin) => digest(valueIn(twin)))).size < 2)
      return false
    if (process.env.NODE_ENV !== 'production' && loader === twins[0]) {
      console.warn(
        `Rubellite: resources with different values share the key "${key}", so the browser will ` +
          'load them again. Give each a key of its own.',
      )
    }
    return true
  }
}

function valueIn(loader: Loader<unknown>): unknown {
  const outcome = loader.outcome.peek()
  return outcome && 'value' in outcome ? outcome.value : undefined
}
