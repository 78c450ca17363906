import { raw } from '../state/proxies.js'
import { isObject, isPlain } from '../utils/objects.js'
import { checks } from './checks/index.js'
import { classNames, joinClasses } from './class-names.js'
import { eventOfProp, type Handler, listenToDom } from './events.js'
import { memoize } from './memoize.js'
import type { Props, VirtualNode } from './preact-internals.js'
import { isUnsafe, markupOf } from './safety.js'
import { dashed, toStyle } from './style.js'

/** Boolean attributes that Preact does not set as properties, and would spell `="true"`. */
const BARE = /^(download|readonly|(form)?novalidate|allowfullscreen|playsinline|itemscope|ismap)$/

/**
 * Attributes that say no with a word. The capital keeps Preact from setting the boolean property of
 * the same name, to which any word is true; HTML itself ignores it.
 */
const WORDED = new Map([
  ['translate', ['Translate', 'no', 'yes']],
  ['autocorrect', ['autoCorrect', 'off', 'on']],
  ['contenteditable', ['contenteditable', 'false', 'true']],
])

const dataName = /* @__PURE__ */ memoize((key) => `data-${dashed(key)}`)
const ariaName = /* @__PURE__ */ memoize((key) => `aria-${dashed(key).replaceAll('-', '')}`)

/** `data: { user_id: 7 }` and `aria: { label }`. An attribute written out in full wins. */
function spreadGroup(
  props: Props,
  nameOf: (key: string) => string,
  group: Props,
  given: Props,
): void {
  for (const key of Object.keys(group)) {
    const name = nameOf(key)
    if (group[key] != null && given[name] == null) props[name] = `${group[key]}`
  }
}

/** Preact clears a property by setting it to '', which for these is a rule of its own, not none. */
const NEVER_EMPTY = new Map([
  ['pattern', 'Pattern'],
  ['start', 'Start'],
  ['sandbox', 'Sandbox'],
])

function setAttribute(props: Props, tagName: string, name: string, value: unknown): void {
  const words = WORDED.get(name)
  if (words) props[`${words[0]}`] = typeof value === 'boolean' ? words[value ? 2 : 1] : value
  else if (name === 'spellcheck' || name === 'draggable') props[name] = `${value}` !== 'false'
  else if (value === true && BARE.test(name)) props[name] = ''
  else if (tagName.includes('-')) props[name] = value
  // As a property, `false` would read "false". It is a value only to ARIA and data attributes.
  else if (value !== false || /^(aria|data)-/.test(name))
    props[NEVER_EMPTY.get(name) ?? name] = value
}

function setProp(element: VirtualNode, tagName: string, name: string, value: unknown): void {
  const markup = name === 'srcdoc' ? markupOf(value) : undefined
  if (markup !== undefined) element.props[name] = markup
  else if (typeof value === 'function' && name.startsWith('on')) {
    const [event, options] = eventOfProp(name)
    // Nothing is known of a handler that arrives as a prop.
    listenToDom(element, event, value as Handler, options)
  } else if (!isUnsafe(tagName, name, value)) setAttribute(element.props, tagName, name, value)
  else if (value !== false) checks?.unsafeProp(tagName, name, value)
}

/** Gives a tag's new element the props that it was called with, in the form that Preact takes. */
export function applyProps(element: VirtualNode, tagName: string, given: Props): void {
  checks?.props(tagName, given)
  const { props } = element
  element.key = raw(given.key)
  // Set first, since a listener may wrap it. A field keeps the ref of its node among its props.
  if (given.ref)
    Object.assign(typeof element.type === 'string' ? element : props, { ref: given.ref })

  for (const name of Object.keys(given)) {
    const value = given[name]
    if (name === 'value' || name === 'checked') props[name] = value
    else if (value == null || name === 'key' || name === 'ref' || name === 'children') continue
    else if (name === 'class') {
      const names = classNames(value)
      if (names) props.class = joinClasses(props.class, names)
    } else if (name === 'style') {
      if (value) props.style = isObject(value) ? toStyle(value) : value
    } else if ((name === 'data' || name === 'aria') && isPlain(value)) {
      spreadGroup(props, name === 'data' ? dataName : ariaName, value, given)
    } else setProp(element, tagName, name, value)
  }
}
