import { definitionOf } from '../../dsl/component-builder/create-component.js'
import { isNative } from '../../dsl/native.js'
import type { AnyElement } from '../../dsl/types/elements.js'
import type { Param } from '../../params/declare.js'
import { type Dictionary, isObject, isPlain } from '../../utils/objects.js'
import type { Page } from '../transitions/page.js'
import type { RouterOptions } from '../types/router.js'
import type { HookName, IndexOptions } from '../types/routes.js'
import type { Transition } from '../types/state.js'
import type { RouteNode } from './table.js'

/** The name of the mount that arrives as `children`. */
export const MAIN = 'default'

export type Hook = (t: Transition) => unknown

export type MountedComponent = (params: Dictionary) => AnyElement

/** What a redirect has that other routes lack. */
interface Redirection {
  /** Throws if it leads nowhere from its place in the table. */
  check(node: RouteNode): void
  /** `parent` is where a relative path starts. */
  urlFrom(page: Page, parent: string, options: RouterOptions): string
}

/** All that a route's builder has been told. */
export interface Definition {
  readonly path?: string | undefined
  readonly isIndex?: boolean
  /** Components, or callbacks that pick one, by outlet name. */
  readonly mounts: Readonly<Dictionary>
  readonly title?: IndexOptions['title'] | undefined
  readonly queries: readonly Param[]
  readonly hooks: readonly (readonly [HookName, Hook])[]
  readonly redirect?: Redirection
  readonly children: readonly unknown[]
}

/** True for what `route`, `index` and the redirects give. */
export function isRoute(value: unknown): value is { readonly definition: Definition } {
  return isObject(value) && 'definition' in value
}

export function toMounts(mounts: unknown): Dictionary {
  return isPlain(mounts) ? mounts : { [MAIN]: mounts }
}

export function isComponent(value: unknown): value is MountedComponent {
  return !!definitionOf(value) || isNative(value)
}

/** Names a route in an error. */
export function labelOf({ path, isIndex }: Pick<Definition, 'path' | 'isIndex'>): string {
  if (path !== undefined) return `The route "${path}"`
  return isIndex ? 'An index route' : 'A layout route'
}

export function refuse(subject: string, problem: string): never {
  throw new TypeError(`${subject} ${problem}.`)
}

export function checkKeys(subject: string, given: object, known: string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key))
  if (unknown) {
    refuse(subject, `has the unknown option "${unknown}". The options are ${known.join(', ')}`)
  }
}
