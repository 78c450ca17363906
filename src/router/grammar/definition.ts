import { blueprintOf } from '../../dsl/component/create-component.js'
import { isNative } from '../../dsl/native.js'
import type { AnyElement } from '../../dsl/types/elements.js'
import type { Param } from '../../params/declare.js'
import { describe } from '../../params/describe.js'
import { type Dictionary, isPlain } from '../../params/plain.js'
import type { HookName, IndexOptions, RedirectOptions } from '../types/grammar.js'
import type { Transition } from '../types/state.js'

/** The name of the mount that arrives as `children`. */
export const MAIN = 'default'

export type Hook = (t: Transition) => unknown

export type MountedComponent = (params: Dictionary) => AnyElement

/** All that a route's builder has been told. */
export interface Definition {
  readonly path?: string | undefined
  readonly isIndex?: boolean
  /** Components and blocks, by name. */
  readonly mounts: Readonly<Dictionary>
  readonly title?: IndexOptions['title'] | undefined
  readonly queries: readonly Param[]
  readonly hooks: readonly (readonly [HookName, Hook])[]
  readonly redirect?: RedirectOptions
  readonly children: readonly unknown[]
}

export function toMounts(mounts: unknown): Dictionary {
  return isPlain(mounts) ? mounts : { [MAIN]: mounts }
}

export function isComponent(value: unknown): value is MountedComponent {
  return !!blueprintOf(value) || isNative(value)
}

/** Names a route in an error. */
export function labelOf({ path, isIndex }: Pick<Definition, 'path' | 'isIndex'>): string {
  if (path !== undefined) return `The route "${path}"`
  return isIndex ? 'An index route' : 'A layout route'
}

/** The component that a block gave, by itself or as a module's default export. */
export function toComponent(picked: unknown, route: Definition): MountedComponent {
  const component: unknown = Object(picked).default ?? picked
  if (isComponent(component)) return component
  throw new TypeError(
    `${labelOf(route)} got ${describe(component)} to mount. ` +
      'It needs a component, or a module whose default export is one.',
  )
}
