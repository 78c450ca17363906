import { takeProps } from '../../dsl/children.js'
import { withParam } from '../../params/declare.js'
import type { ParamOptions, ParamType } from '../../params/types.js'
import type { Dictionary } from '../../utils/objects.js'
import { routeChecks } from '../checks.js'
import type { Nested, PathsOf } from '../types/paths.js'
import type { HookName, IndexOptions, Route, RouteChild, RouteOptions } from '../types/routes.js'
import {
  checkKeys,
  type Definition,
  type Hook,
  labelOf,
  MAIN,
  refuse,
  toMounts,
} from './definition.js'
import { lazyMount } from './lazy.js'
import { patternOf } from './pattern.js'

const HOOKS = ['leave', 'change', 'enter']
const BLANK: Definition = { mounts: {}, queries: [], hooks: [], children: [] }

/** Joins a path to its parent's pattern, and throws if the result is no pattern. */
export function extendPattern(parent: string, path = ''): string {
  const pattern = `${parent}${path.startsWith('{/') ? '' : '/'}${path}`.replace(/\/+(?=\/|$)/g, '')
  try {
    patternOf(pattern)
  } catch (cause) {
    throw new TypeError(`The route "${path}" has a bad pattern. ${cause}`, { cause })
  }
  return pattern
}

/** Implements the public `Route`. */
class RouteBuilder {
  readonly definition: Definition

  constructor(definition: Definition) {
    routeChecks?.definition(definition)
    this.definition = definition
  }

  mounts(mounts: unknown): RouteBuilder {
    return this.#with({ mounts: { ...this.definition.mounts, ...toMounts(mounts) } })
  }

  mount(name: string, mount: unknown): RouteBuilder {
    return this.mounts({ [name]: mount })
  }

  lazy(load: () => PromiseLike<unknown>): RouteBuilder {
    routeChecks?.lazy(this.definition, load)
    return this.mount(MAIN, lazyMount(load))
  }

  on(name: HookName, hook: Hook): RouteBuilder {
    // In production too, or a guard with a misspelt name would let everyone in.
    if (!HOOKS.includes(name)) {
      refuse(labelOf(this.definition), `has no hook "${name}". The hooks are ${HOOKS.join(', ')}`)
    }
    return this.#with({ hooks: [...this.definition.hooks, [name, hook]] })
  }

  query(name: string, type?: ParamType, options?: ParamOptions): RouteBuilder {
    return this.#with({ queries: withParam(this.definition.queries, { ...options, name, type }) })
  }

  #with(change: Partial<Definition>): RouteBuilder {
    return new RouteBuilder({ ...this.definition, ...change })
  }
}

export function declare(
  start: Partial<Definition>,
  options: Pick<RouteOptions, 'title'> & Dictionary,
): RouteBuilder {
  // In production too, or a guard that was written as an option would let everyone in.
  const known = start.isIndex ? ['mounts', 'title'] : ['mounts', 'index', 'title']
  checkKeys(labelOf(start), options, known)
  routeChecks?.options(start, options)
  extendPattern('', start.path)
  const { mounts, title, index: indexMounts } = options
  const own = 'index' in options && declare({ isIndex: true }, { mounts: indexMounts })
  return new RouteBuilder({
    ...BLANK,
    ...start,
    title,
    mounts: 'mounts' in options ? toMounts(mounts) : {},
    children: [own, ...(start.children ?? [])],
  })
}

/** Declares a route that takes its options from chained calls, or has none. */
export function route<const Path extends string, Children extends RouteChild[]>(
  path: Path,
  ...children: Children
): Route<Nested<Path, PathsOf<Children>>>
/** Declares a layout, which wraps its children and adds nothing to their paths. */
export function route<Children extends RouteChild[]>(
  options: RouteOptions,
  ...children: Children
): Route<PathsOf<Children> | ''>
/** Declares a layout that takes its options from chained calls. */
export function route<Children extends RouteChild[]>(
  ...children: Children
): Route<PathsOf<Children>>
// The commonest form comes last, since the compiler explains a mistake by the last overload.
/**
 * Declares a route.
 *
 * @example
 * route('messages/:id', { mounts: Message })
 */
export function route<const Path extends string, Children extends RouteChild[]>(
  path: Path,
  options: RouteOptions,
  ...children: Children
): Route<Nested<Path, PathsOf<Children>>>
export function route(...args: unknown[]): unknown {
  const path = typeof args[0] === 'string' ? `${args.shift()}` : undefined
  const options = takeProps(args) ?? {}
  return declare({ path, children: args }, options)
}

/** Declares what shows inside a route at that route's own path. */
export function index(options?: IndexOptions): Route<''>
export function index(options?: IndexOptions): unknown {
  return declare({ isIndex: true }, { ...options })
}
