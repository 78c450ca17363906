import { batch } from '@preact/signals-core'
import { defaultOf } from '../../params/declare.js'
import { LazyList } from '../../params/model-types.js'
import { Cells } from '../../state/cells.js'
import { currentRun } from '../../state/tracked-run.js'
import { type Dictionary, isShallowEqual, setOwn } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { flattenChildren } from '../children.js'
import { type Handler, handlerProp } from '../events.js'
import type { Props } from '../preact-internals.js'
import type { Instance } from './instance.js'

const NONE = /* @__PURE__ */ Object.freeze([])

/** The key for readers of the children and the others. */
export const REST = Symbol()

const NO_OTHERS: Readonly<Dictionary> = /* @__PURE__ */ Object.freeze({})

/** What an instance was given: its params, children and others. Also the handler of `params`. */
export class Params extends Cells implements ProxyHandler<Dictionary> {
  /** Read-only, always current, and tracked. */
  readonly values: Dictionary
  children: readonly unknown[] = NONE
  others = NO_OTHERS
  defaults: Dictionary | undefined
  readonly #instance: Instance
  readonly #current: Dictionary

  constructor(instance: Instance, props: Props) {
    super()
    this.#instance = instance
    this.#current = this.#resolve(props)
    this.values = new Proxy(this.#current, this)
    this.#takeRest(props)
  }

  /** Takes new props, and tells whether the instance must render again. */
  receive(props: Props, announce: (next: Dictionary) => void): boolean {
    const current = this.#current
    const next = this.#resolve(props)
    const changed = Object.keys(next).filter((name) => !Object.is(next[name], current[name]))
    if (changed.length) {
      announce(next)
      Object.assign(current, next)
      if (this.isRead) batch(() => changed.forEach(this.notify, this))
    }
    const hasNewRest = this.#takeRest(props)
    if (hasNewRest) this.notify(REST)
    return hasNewRest || changed.length > 0
  }

  /** Tracks a read. The instance's own render needs no cell: new props render it anyway. */
  note(key: PropertyKey): this {
    if (currentRun?.reader !== this.#instance) this.track(key)
    return this
  }

  get(target: Dictionary, key: string): unknown {
    this.note(key)
    const value = target[key]
    // A query is read here, so that whoever reads the param follows its rows.
    return value instanceof LazyList && this.#isList(key) ? [...value] : value
  }

  defineProperty(_: Dictionary, key: PropertyKey): boolean {
    checks?.paramWrite(this.#instance.label, key)
    return false
  }

  deleteProperty(target: Dictionary, key: PropertyKey): boolean {
    return this.defineProperty(target, key)
  }

  #isList(key: string): boolean {
    return this.#instance.definition.params.some(
      ({ name, type }) => name === key && Array.isArray(type),
    )
  }

  #resolve(props: Props): Dictionary {
    const { definition } = this.#instance
    checks?.params(definition, props)
    const values: Dictionary = {}
    for (const param of definition.params) {
      const { name } = param
      const given = props[name]
      if (given === undefined) {
        // Made once, so that a default never looks like a change.
        this.defaults ??= {}
        this.defaults[name] ??= defaultOf(param)
      }
      values[name] = given === undefined ? this.defaults?.[name] : given
    }
    return values
  }

  /** Takes the children and the others, and tells whether either changed. */
  #takeRest(props: Props): boolean {
    const { children, others } = this
    this.children = props.children === undefined ? NONE : flattenChildren(props.children)
    if (this.#instance.definition.gathersOthers) this.others = this.#gather(props)
    return (
      (children !== this.children && !isShallowEqual(children, this.children)) ||
      (others !== this.others && !isShallowEqual(others, this.others))
    )
  }

  #gather(props: Props): Dictionary {
    const { params, events } = this.#instance.definition
    const taken = [
      'children',
      ...params.map(({ name }) => name),
      ...Object.keys(events).map(handlerProp),
    ]
    const others: Dictionary = {}
    for (const [name, value] of Object.entries(props)) {
      if (taken.includes(name)) continue
      const isHandler = typeof value === 'function' && name.startsWith('on')
      setOwn(others, name, isHandler ? (this.others[name] ?? this.#forwarder(name)) : value)
    }
    return others
  }

  /** Calls the newest handler, so that a new one is no reason to render. */
  #forwarder(name: string): Handler {
    const forward: Handler = (...args) => {
      const handler = this.#instance.props[name]
      return typeof handler === 'function' ? handler(...args) : undefined
    }
    checks?.forwarder(forward)
    return forward
  }
}
