import { withParam } from '../../params/declare.js'
import { paramsIn } from '../../params/several.js'
import type { Class, ParamOptions, ParamType } from '../../params/types.js'
import { currentAppContext } from '../../state/app-context.js'
import { cached } from '../../state/computed.js'
import type { Dispatcher } from '../../state/dispatcher.js'
import { declareLoad } from '../../state/load-origin.js'
import { Loader, type ResourceOptions } from '../../state/loader.js'
import { ownedBy } from '../../state/tracked-run.js'
import { copyData } from '../../utils/copy.js'
import { type Dictionary, toList } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { toRescue } from '../element.js'
import type { ComponentBuilder } from '../types/builder.js'
import { createComponent, sharedState } from './create-component.js'
import type { Declarations, HookName, SelfBlock } from './definition.js'
import type { Instance } from './instance.js'

const RENAMED = Symbol()

type Wrapper = (...args: unknown[]) => unknown

/** What stands behind `ComponentBuilder`, which holds the types and the documentation. */
class Builder {
  readonly #definition: Declarations
  readonly [RENAMED] = (name: string): object => start({ ...this.#definition, name })

  constructor(declarations: Declarations) {
    this.#definition = declarations
  }

  param(name: string, type?: ParamType, options?: ParamOptions): Builder {
    return this.#with({ params: withParam(this.#definition.params, { ...options, name, type }) })
  }

  params(declarations: Dictionary): Builder {
    return this.#with({ params: paramsIn(declarations).reduce(withParam, this.#definition.params) })
  }

  others(): Builder {
    return this.#with({ gathersOthers: true })
  }

  fires(name: string, ...types: ParamType[]): Builder {
    return this.#with({ events: { ...this.#definition.events, [name]: types } })
  }

  state(name: string | Dictionary, initial: unknown, options?: unknown): Builder {
    if (typeof name !== 'string') {
      // In this form, the options come second.
      return Object.entries(name).reduce<Builder>(
        (last, entry) => last.state(...entry, initial),
        this,
      )
    }
    const create = (self?: object): unknown =>
      typeof initial === 'function' ? initial(self) : copyData(initial)
    if (Object(options).scope !== 'shared') {
      return this.#member(name, ({ self }) => ({
        value: create(self),
        writable: true,
        enumerable: true,
      }))
    }
    return this.#member(name, ({ definition }) => ({
      get: () => sharedState(definition)[name],
      set: (value) => Reflect.set(sharedState(definition), name, value),
      enumerable: true,
    })).#with({ shared: { ...this.#definition.shared, [name]: create } })
  }

  computed(name: string, block: SelfBlock): Builder {
    return this.#member(name, (instance) => ({
      get: cached(() => ownedBy(instance, () => block(instance.self))),
    }))
  }

  load(name: string, load: SelfBlock, options: ResourceOptions<unknown> = {}): Builder {
    const origin = declareLoad(`${this.#definition.name} ${name} ${load}`)
    return this.#member(name, (instance) => {
      const { self, scope, label, isLive } = instance
      const run = (signal: AbortSignal): unknown => ownedBy(instance, () => load(self, signal))
      const loader = new Loader(run, copyData(options), label, origin)
      scope.loaders.set(name, loader)
      // A prerender ends the loads of its components itself.
      if (isLive || !currentAppContext().ssr) scope.own(() => loader.dispose())
      return { get: () => loader.value }
    })
  }

  def(name: string, helper: SelfBlock): Builder {
    return this.#with({ helpers: { ...this.#definition.helpers, [name]: helper } })
  }

  before_mount(hook: SelfBlock): Builder {
    return this.#hook('before_mount', hook)
  }

  after_mount(hook: SelfBlock): Builder {
    return this.#hook('after_mount', hook)
  }

  before_new_params(hook: SelfBlock): Builder {
    return this.#hook('before_new_params', hook)
  }

  before_update(hook: SelfBlock): Builder {
    return this.#hook('before_update', hook)
  }

  after_update(hook: SelfBlock): Builder {
    return this.#hook('after_update', hook)
  }

  before_unmount(hook: SelfBlock): Builder {
    return this.#hook('before_unmount', hook)
  }

  receives(operations: Dispatcher | readonly Dispatcher[], handler: SelfBlock): Builder {
    const receive = (instance: Instance): void => {
      const receiver = (params: unknown): unknown =>
        instance.protect(() => handler(instance.self, params))
      for (const operation of toList(operations))
        instance.scope.own(operation.on_dispatch(receiver))
    }
    return this.#with({ receivers: [...this.#definition.receivers, receive] })
  }

  while_loading(fallback: SelfBlock, options?: { delay?: number }): Builder {
    return this.#with({ loading: { fallback, delay: options?.delay } })
  }

  rescue(first: Class | SelfBlock, second?: SelfBlock): Builder {
    return this.#with({ rescues: [...this.#definition.rescues, toRescue(first, second)] })
  }

  render(...args: [SelfBlock] | [Wrapper, ...unknown[]]): object {
    // The block comes last, after the tag and its props if there are any.
    const block = args.at(-1) as SelfBlock
    const [wrap, ...props] = args.slice(0, -1) as [Wrapper?, ...unknown[]]
    // In a list, a plain object from the block cannot be taken for the tag's props.
    const render: SelfBlock = wrap ? (self) => wrap(...props, [block(self)]) : block
    return createComponent(this.#definition, render)
  }

  #with(change: Partial<Declarations>): Builder {
    return new Builder({ ...this.#definition, ...change })
  }

  #member(name: string, describe: Declarations['state'][string]): Builder {
    return this.#with({ state: { ...this.#definition.state, [name]: describe } })
  }

  #hook(name: HookName, hook: SelfBlock): Builder {
    return this.#with({ [name]: [...(this.#definition[name] ?? []), hook] })
  }
}

function start(declarations: Declarations): object {
  const builder = new Builder(declarations)
  return checks ? checks.builder(declarations.name, builder) : builder
}

/**
 * Starts a component. Each step returns a new builder, and `.render` ends it.
 *
 * @example
 * const Greeting = component('Greeting')
 *   .params({ name: String })
 *   .render(({ params }) => H1('Hello, ', params.name))
 */
export function component(name: string): ComponentBuilder
/** Goes on from an unfinished builder, under a name of its own. */
export function component<Base extends { param: unknown; render: unknown }>(
  name: string,
  base: Base,
): Base
export function component(name: string, base?: Builder): unknown {
  if (base) return base[RENAMED](name)
  return start({
    name,
    params: [],
    events: {},
    state: {},
    shared: {},
    helpers: {},
    receivers: [],
    rescues: [],
  })
}
