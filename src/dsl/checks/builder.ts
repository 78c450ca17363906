import { checkDeclaration, isType } from '../../params/declaration.js'
import { toParams } from '../../params/several.js'
import { raw } from '../../state/proxies.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isObject, isPlain } from '../../utils/objects.js'
import { listOf, snakeCase } from './warn.js'

const REACT_NAMES: Dictionary = {
  componentWillMount: 'before_mount',
  componentDidMount: 'after_mount',
  componentWillReceiveProps: 'before_new_params',
  componentWillUpdate: 'before_update',
  componentDidUpdate: 'after_update',
  componentWillUnmount: 'before_unmount',
  componentDidCatch: 'rescue',
  prop: 'param',
  props: 'params',
  states: 'state',
}

/** What promises, JSON, consoles and test runners ask of any object. */
const PROBES = /^(then|toJSON|length|nodeType|tagName|asymmetricMatch|[_$@].*)$/

function stepProblem(owner: string, step: string, args: unknown[]): string | undefined {
  const [first, ...rest] = args
  if (step === 'params') {
    const params = toParams(`${owner}: .params`, first)
    if (rest.length)
      return 'takes one object. Give options in it, as in { step: { type: Number, default: 1 } }'
    return params
      .map(({ name, type, ...options }) => stepProblem(owner, 'param', [name, type, options]))
      .find(Boolean)
  }
  if (step === 'state' && isPlain(first)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(first))
    const [getter] = members.find(([, { get }]) => get) ?? []
    return getter
      ? `would read the getter "${getter}" only once. Write .computed('${getter}', ({ state }) => …)`
      : stepProblem(owner, step, ['', undefined, ...rest])
  }
  if (/^(param|fires|state|computed|load|def)$/.test(step) && typeof first !== 'string') {
    return `needs a name first, but got ${describe(first)}`
  }
  if (step === 'param') {
    if (first === 'key' || first === 'children') return `cannot be named "${first}". Rename it`
    checkDeclaration(owner, { ...Object(rest[1]), name: first, type: rest[0] })
  }
  if (step === 'fires' && !rest.every(isType))
    return 'takes the types of the arguments, such as Number'
  if (step === 'state' && rest[1] && !/^(shared|instance)$/.test(Object(rest[1]).scope)) {
    return `got the options ${describe(rest[1])}. The only one is { scope: 'shared' }`
  }
  if (step === 'receives' && ![first].flat().every((one) => 'on_dispatch' in Object(one))) {
    return `needs an operation or a list of them, but got ${describe(first)}`
  }
  if (step === 'render' && rest.length && typeof first !== 'function') {
    return `needs a tag that is not called first, but got ${describe(first)}. Write .render(DIV, block)`
  }
  if (/^(param|fires|state|others)$/.test(step)) return undefined
  const block = step === 'load' ? rest[0] : step === 'while_loading' ? first : args.at(-1)
  return typeof block === 'function'
    ? undefined
    : `needs a function, but got ${describe(block)}. Write (self) => …`
}

/** Wraps a builder, so that it checks each step's arguments and knows React's spellings. */
export function builder(owner: unknown, inner: object): object {
  if (typeof owner !== 'string' || !owner) {
    throw new TypeError(
      `component needs a name, but got ${describe(owner)}. Write component('Card').`,
    )
  }
  // A function, so that calling an unfinished builder gets an answer too.
  const unfinished = (): never => {
    throw new TypeError(`${owner} is not finished. End it with .render before you call it.`)
  }
  return new Proxy(unfinished, {
    get(_, step): unknown {
      const method: unknown = Reflect.get(inner, step)
      if (typeof step === 'symbol' || step in Object.prototype) return method
      if (typeof method !== 'function') {
        const meant = String(REACT_NAMES[step] ?? snakeCase(step))
        if (!(meant in inner)) return undefined
        throw new TypeError(`${owner}: there is no step .${step}. Write .${meant}.`)
      }
      return (...args: unknown[]) => {
        const problem = stepProblem(owner, step, args)
        if (problem) throw new TypeError(`${owner}: .${step} ${problem}.`)
        const next: unknown = Reflect.apply(method, inner, args)
        return isObject(next) ? builder(owner, next) : next
      }
    },
  })
}

/** Wraps `state`, so that using a member that was never declared throws. */
export function strictState(owner: string, state: Dictionary): Dictionary {
  const members = raw(state)
  function expectDeclared(name: string | symbol): void {
    if (typeof name === 'symbol' || name in members) return
    throw new TypeError(
      `${owner}: state "${name}" is not declared. Add .state('${name}', initial). ` +
        `Its state: ${listOf(Object.getOwnPropertyNames(members))}.`,
    )
  }
  return new Proxy(members, {
    get(_, name): unknown {
      if (!PROBES.test(String(name))) expectDeclared(name)
      return Reflect.get(state, name)
    },
    set(_, name, value): boolean {
      expectDeclared(name)
      if (Reflect.set(state, name, value)) return true
      throw new TypeError(
        `${owner}: state "${String(name)}" is read-only. Change what it is made from.`,
      )
    },
    deleteProperty: (_, name) => Reflect.deleteProperty(state, name),
  })
}
