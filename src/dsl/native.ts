import { type ComponentChildren, type ComponentType, h } from 'preact'
import { raw } from '../state/proxies.js'
import { describe } from '../utils/describe.js'
import { toSlotChild } from './as-child.js'
import { argumentsOf, takeProps, toChild } from './children.js'
import { UiElement } from './element.js'
import type { Props } from './preact-internals.js'
import type { Native, NativeProps } from './types/native.js'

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

/** Makes a Preact or React component callable like a tag, with `.on('value_change')` for its events. */
export function native<Foreign extends object>(component: Foreign): Native<NativeProps<Foreign>>
export function native(component: ComponentType<Props>): unknown {
  if (typeof component !== 'function') {
    throw new TypeError(
      `native needs a component, but got ${describe(component)}. ` +
        'Check the import, and that "react" is aliased to "preact/compat".',
    )
  }
  function call(this: unknown, ...args: unknown[]): UiElement {
    return createForeignElement(component, argumentsOf(this, args))
  }
  natives.add(call)
  return call
}
