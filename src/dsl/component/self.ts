import { setOwn } from '../../params/plain.js'
import { checks } from '../checks/index.js'
import { handlerProp } from '../events.js'
import { walkNodes } from '../preact-internals.js'
import type { Blueprint, Definition } from './definition.js'
import type { Instance } from './instance.js'

type Method = (instance: Instance, ...args: never[]) => unknown

const BUILT_IN: Record<string, Method> = {
  fire(instance, name: string, ...args: unknown[]): unknown {
    checks?.fired(instance.blueprint, name, args)
    const handler = instance.props[handlerProp(name)]
    return typeof handler === 'function' ? handler(...args) : undefined
  },
  dom_node(instance): Element | null {
    let first: Element | null = null
    walkNodes(instance, (node) => {
      if ('tagName' in node) first ??= node
    })
    return first
  },
  mounted: (instance) => instance.isMounted,
  force_update: (instance) => instance.invalidate(),
  after: (instance, ms: number, block: () => unknown) => instance.scope.after(ms, block),
  every: (instance, ms: number, block: () => unknown) => instance.scope.after(ms, block, true),
  watch: (instance, block: () => unknown) => instance.scope.watch(block),
  reload: (instance, name: string) => instance.scope.loader(name).reload(),
  loading: (instance, name: string) => instance.scope.loader(name).loading,
}

/** The class of a component's `self`. Methods are bound at their first use, so they destructure. */
export function selfClass({ helpers }: Definition): Blueprint['Self'] {
  class Self {
    readonly #instance: Instance

    constructor(instance: Instance) {
      this.#instance = instance
    }

    static define(name: string, read: (instance: Instance) => unknown): void {
      Object.defineProperty(Self.prototype, name, {
        configurable: true,
        get(this: Self): unknown {
          return read(this.#instance)
        },
      })
    }
  }

  function defineMethod(name: string, method: Method): void {
    Self.define(name, (instance) => {
      const bound = (...args: never[]): unknown => method(instance, ...args)
      setOwn(instance.self, name, bound)
      return bound
    })
  }

  Self.define('params', (instance) => instance.params.values)
  Self.define('others', (instance) => instance.params.others)
  Self.define('children', (instance) => instance.params.children)
  Self.define('state', (instance) => instance.scope.state)
  for (const [name, method] of Object.entries(BUILT_IN)) defineMethod(name, method)
  for (const [name, helper] of Object.entries(helpers)) {
    defineMethod(name, (instance, ...args) => helper(instance.self, ...args))
  }
  return Self
}
