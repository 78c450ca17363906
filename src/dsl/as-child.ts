import { isObject } from '../utils/objects.js'
import { classNames } from './class-names.js'
import { UiElement } from './element.js'
import { addHandler, eventOfProp, type Handler, listenToDom } from './events.js'
import type { Props } from './preact-internals.js'
import { joinRefs, refHolder } from './refs.js'
import { toCssText, toStyle } from './style.js'
import { traitsOf } from './traits.js'

const ELEMENT = Symbol()

/** React's focus events bubble. */
const BUBBLING: Record<string, string> = { focus: 'focusin', blur: 'focusout' }

function joinStyles(added: object, own: unknown): unknown {
  const style = toStyle(added)
  if (typeof own !== 'string' && typeof style !== 'string') return { ...style, ...Object(own) }
  return `${toCssText(style)};${toCssText(own)}`
}

/** Our element, with the props that a React library added. Ours win, and our handlers run first. */
function Slotted({ [ELEMENT]: given, ref, className, style, ...added }: Props): UiElement {
  // Only `toSlotChild` makes this component's elements.
  const { type, props: own, key, ref: ownRef } = given as UiElement
  const element = new UiElement(type, { ...own }, key, ownRef)
  const { props } = element
  const { tagName } = traitsOf(element)
  const holder = refHolder(element)
  if (ref) holder.ref = joinRefs(ref, holder.ref)
  if (className) props.class = classNames([own.class, className])
  if (isObject(style)) props.style = joinStyles(style, own.style)

  for (const [name, value] of Object.entries(added)) {
    if (typeof value !== 'function' || !/^on[A-Z]/.test(name)) {
      props[name === 'tabIndex' ? 'tabindex' : name === 'htmlFor' ? 'for' : name] ??= value
    } else if (tagName) {
      const [event, options] = eventOfProp(name)
      listenToDom(element, BUBBLING[event] ?? event, value as Handler, options)
    } else addHandler(props, name, value as Handler)
  }
  return element
}

/**
 * The child of a component with `asChild`, which clones it to add props. preact/compat would rewrite
 * a clone of our element by React's rules, so the library gets a stand-in to clone.
 */
export function toSlotChild(child: unknown): unknown {
  if (!(child instanceof UiElement)) return child
  const { tagName, definition } = traitsOf(child)
  return tagName || definition ? new UiElement(Slotted, { [ELEMENT]: child }, child.key) : child
}
