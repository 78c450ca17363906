import { definitionOf } from '../dsl/component-builder/create-component.js'
import { isNative } from '../dsl/native.js'
import { describe } from '../utils/describe.js'
import { isThenable } from '../utils/objects.js'

function isComponent(value: unknown): value is (params: object) => unknown {
  return !!definitionOf(value) || isNative(value)
}

/** The components that one call of `islands` knows. A lazy one loads once, at its first use. */
export class Registry {
  readonly #entries: Map<string, unknown>

  constructor(components: object) {
    this.#entries = new Map(Object.entries(components))
    for (const [name, entry] of this.#entries) {
      if (typeof entry === 'function') continue
      throw new TypeError(
        `islands: "${name}" must be a component or () => import(…), but is ${describe(entry)}.`,
      )
    }
  }

  get names(): string[] {
    return [...this.#entries.keys()]
  }

  has(name: string): boolean {
    return this.#entries.has(name)
  }

  /** The component, or a promise of it. */
  get(name: string): unknown {
    const entry = this.#entries.get(name)
    if (isComponent(entry) || typeof entry !== 'function') return entry
    const loading = this.#load(name, () => entry())
    this.#entries.set(name, loading)
    loading.then(
      (component) => this.#entries.set(name, component),
      // The next island of this name tries again.
      () => this.#entries.set(name, entry),
    )
    return loading
  }

  async #load(name: string, load: () => unknown): Promise<unknown> {
    const result = load()
    const loaded = Object(await result)
    const component = [loaded, loaded[name], loaded.default].find(isComponent)
    if (component) return component
    throw new TypeError(
      isThenable(result)
        ? `its module exports no component as "${name}" or as its default. ` +
            'The module must use the same copy of Rubellite as the call of islands.'
        : 'it is not a component of this copy of Rubellite. Wrap a Preact component in native().',
    )
  }
}
