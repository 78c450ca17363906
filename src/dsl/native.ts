import { type ComponentChildren, type ComponentType, h } from 'preact'
import { raw } from '../state/proxies.js'
import { describe } from '../utils/describe.js'
import { isObject } from '../utils/objects.js'
import { toSlotChild } from './as-child.js'
import { argumentsOf, takeProps, toChild } from './children.js'
import { UiElement } from './element.js'
import type { Props } from './preact-internals.js'
import type { Native, NativeLibrary, NativeProps } from './types/native.js'

const natives = new WeakSet<object>()

/** Tells what `native` returned from any other function. */
export function isNative(value: unknown): boolean {
  return natives.has(Object(value))
}

/** A function child is the component's to call, so it does not become a block. */
function toForeignChild(child: unknown): ComponentChildren {
  return typeof child === 'function' ? child : toChild(child)
}

export function createForeignElement(type: ComponentType<Props>, args: unknown[]): UiElement {
  const given = takeProps(args)
  const children = args.map((child) => toForeignChild(given?.asChild ? toSlotChild(child) : child))
  // Through `h`, so that preact/compat, if it is loaded, adds default props and moves the ref.
  const { props, key, ref } = h(type, given ?? null, ...children)
  return new UiElement(type, props, raw(key), ref)
}

function toNative(component: ComponentType<Props>): object {
  function call(this: unknown, ...args: unknown[]): UiElement {
    return createForeignElement(component, argumentsOf(this, args))
  }
  natives.add(call)
  return call
}

/**
 * Makes a Preact or React component callable like a tag, with `.on('value_change')` for its events.
 *
 * @example
 * native(Slider)({ value: 3 }).on('value_change', (to) => console.log(to))
 */
export function native<Foreign extends CallableFunction | NewableFunction>(
  component: Foreign,
): Native<NativeProps<Foreign>>
/**
 * Makes each component of a module or an object callable like a tag.
 *
 * @example
 * const { Button, Modal } = native(UI)
 */
export function native<Library extends object>(library: Library): NativeLibrary<Library>
export function native(given: ComponentType<Props> | object): unknown {
  // Any function may be a component.
  if (typeof given === 'function') return toNative(given as ComponentType<Props>)
  // React's own `memo` and `forwardRef` give objects with this mark, which Preact cannot render.
  const members = isObject(given) && !('$$typeof' in given) ? Object.entries(given) : []
  const components = members.filter(([, member]) => typeof member === 'function')
  if (components.length) {
    return Object.fromEntries(components.map(([name, member]) => [name, toNative(member)]))
  }
  throw new TypeError(
    `native needs a component, but got ${describe(given)}. ` +
      'Check the import, and that "react" is aliased to "preact/compat".',
  )
}
