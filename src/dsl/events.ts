import type { Ref } from 'preact'
import { reportUncaught } from '../state/report.js'
import { pascalCase } from '../utils/pascal-case.js'
import { unlessLeaving } from './leaving.js'
import { memoize } from './memoize.js'
import type { Props, VirtualNode } from './preact-internals.js'
import { refHolder, setRef } from './refs.js'
import type { EventOptions } from './types/events.js'

/** The public types see to it that a handler suits its event. */
export type Handler = (...args: unknown[]) => unknown

interface DomEvent {
  type: string
  /** The prop that makes Preact listen for it, if there is one. */
  prop: string | undefined
  /** The key that must be pressed. */
  key: string | undefined
  /** Whether removing a focused node can set it off, as with `blur` or `sl-change`. */
  firesOnRemoval: boolean
}

const KEY_NAMES = new Map([
  ['enter', 'Enter'],
  ['escape', 'Escape'],
])

/** The DOM event that a name spells out exactly, if it does. */
export function exactEvent(name: string): string | undefined {
  return /^<(.+)>$/.exec(name)?.[1] ?? (/[A-Z:-]/.test(name) ? name : undefined)
}

const domEventOf = /* @__PURE__ */ memoize((name): DomEvent => {
  const key = KEY_NAMES.get(name)
  const exact = exactEvent(name)
  const type =
    exact ?? (key ? 'keydown' : name.replaceAll('_', '').replace(/^double(?=click$)/, 'dbl'))
  // Preact would lowercase the first kind of name, and take the second for a capture listener.
  const isBeyondPreact = type < 'a' || /(?<!pointer)capture$/i.test(type)
  // Fields give `onchange` a meaning of their own. Preact reads the capitals as the DOM's event.
  const prop = exact === 'change' ? 'onCHANGE' : `on${type}`
  const firesOnRemoval = /(blur|focusout|change)$/i.test(type)
  return { type, key, firesOnRemoval, prop: isBeyondPreact ? undefined : prop }
})

function inTurn(first: CallableFunction, second: Handler): Handler {
  return (...args) => {
    try {
      first(...args)
    } catch (error) {
      // As in the DOM, one listener's error does not keep the next from running.
      reportUncaught(error)
    }
    return second(...args)
  }
}

/** Adds a handler to a prop, after any that is there. */
export function addHandler(props: Props, prop: string, handler: Handler): void {
  const first = props[prop]
  props[prop] = typeof first === 'function' ? inTurn(first, handler) : handler
}

/** Applies `prevent` and `stop` to the first argument, if that is an event. */
export function withOptions(handler: Handler, options: EventOptions): Handler {
  if (!options.prevent && !options.stop) return handler
  return (...args) => {
    const event: Partial<Event> = Object(args[0])
    if (options.prevent) event.preventDefault?.()
    if (options.stop) event.stopPropagation?.()
    return handler(...args)
  }
}

function onlyForKey(key: string, handler: Handler): Handler {
  return (given) => {
    const event: Partial<KeyboardEvent> = Object(given)
    // Safari ends composition before the confirming key press, which only its code gives away.
    const isComposing = event.isComposing || event.keyCode === 229
    if (event.key === key && !isComposing) handler(event)
  }
}

function listenByRef(ref: unknown, type: string, listener: Handler, capture = false): Ref<Element> {
  return (node) => {
    const release = setRef(ref, node)
    node?.addEventListener(type, listener, capture)
    return () => {
      node?.removeEventListener(type, listener, capture)
      release()
    }
  }
}

/** Makes a tag's element, which nothing else has seen yet, listen for an event. */
export function listenToDom(
  element: VirtualNode,
  name: string,
  handler: Handler,
  options?: EventOptions,
): void {
  const { type, prop, key, firesOnRemoval } = domEventOf(name)
  let listener = options ? withOptions(handler, options) : handler
  if (key) listener = onlyForKey(key, listener)
  if (firesOnRemoval) listener = unlessLeaving(listener)
  if (prop) {
    addHandler(element.props, options?.capture ? `${prop}Capture` : prop, listener)
    return
  }
  const holder = refHolder(element)
  holder.ref = listenByRef(holder.ref, type, listener, options?.capture)
}

/** `value_change` is the prop `onValueChange`. */
export const handlerProp = /* @__PURE__ */ memoize((name) => `on${pascalCase(name)}`)

/** The event that a handler prop stands for on a tag: `onKeyDownCapture`, `on<my_event>`. */
export function eventOfProp(prop: string): [name: string, options: EventOptions] {
  const name = prop.slice(2).replace(/(?<!Pointer)Capture$/, '')
  const capture = name.length < prop.length - 2
  return [/^[A-Z]/.test(name) ? name.toLowerCase() : name, { capture }]
}
