import { setOwn } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { handlerProp } from '../events.js'
import type { Declarations } from './definition.js'
import type { Instance } from './instance.js'
import { REST } from './params.js'

type Method = (instance: Instance, ...args: never[]) => unknown

const BUILT_IN: Record<string, Method> = {
  fire(instance, name: string, ...args: unknown[]): unknown {
    checks?.fired(instance.definition, name, args)
    const handler = instance.props[handlerProp(name)]
    return typeof handler === 'function' ? handler(...args) : undefined
  },
  dom_node: (instance) => instance.firstElement(),
  mounted: (instance) => instance.isMounted,
  force_update: (instance) => instance.invalidate(),
  after: (instance, ms: number, block: () => unknown) => instance.scope.after(ms, block),
  every: (instance, ms: number, block: () => unknown) => instance.scope.after(ms, block, true),
  watch: (instance, block: () => unknown) => instance.scope.watch(block),
  reload: (instance, name: string) => instance.scope.loader(name).reload(),
  loading: (instance, name: string) => instance.scope.loader(name).loading,
}

const INSTANCE = Symbol()

type Self = { [INSTANCE]: Instance }

function define(prototype: object, name: string, read: (instance: Instance) => unknown): void {
  Object.defineProperty(prototype, name, {
    get(this: Self): unknown {
      return read(this[INSTANCE])
    },
  })
}

/** A method is bound at its first use, so that it can be destructured. */
function defineMethod(prototype: object, name: string, method: Method): void {
  define(prototype, name, (instance) => {
    const bound = method.bind(null, instance)
    setOwn(instance.self, name, bound)
    return bound
  })
}

function createBuiltIns(): object {
  const prototype = {}
  define(prototype, 'params', (instance) => instance.params.values)
  define(prototype, 'others', (instance) => instance.params.note(REST).others)
  define(prototype, 'children', (instance) => instance.params.note(REST).children)
  define(prototype, 'state', (instance) => instance.scope.state)
  for (const [name, method] of Object.entries(BUILT_IN)) defineMethod(prototype, name, method)
  return prototype
}

const builtIns = /* @__PURE__ */ createBuiltIns()

/** What each `self` of a component inherits: its helpers, and behind them the built-in members. */
export function selfPrototype({ helpers }: Declarations): object {
  const prototype = Object.create(builtIns)
  for (const name of Object.keys(helpers)) {
    // Looked up at each call, since tracing and hot replacement swap helpers.
    defineMethod(prototype, name, ({ definition, self }, ...args) =>
      definition.helpers[name]?.(self, ...args),
    )
  }
  return prototype
}

export function createSelf(instance: Instance): object {
  const self: Self = Object.create(instance.definition.selfPrototype)
  self[INSTANCE] = instance
  return self
}

export function instanceOf(self: object): Instance {
  return Reflect.get(self, INSTANCE)
}
