import { raw } from '../state/proxies.js'
import { isObject, isPlain } from '../utils/objects.js'
import { checks } from './checks/index.js'
import { classNames, joinClasses } from './class-names.js'
import { eventOfProp, type Handler, listenToDom } from './events.js'
import { autofocus } from './focus.js'
import { memoize } from './memoize.js'
import type { Props, VirtualNode } from './preact-internals.js'
import { joinRefs, refHolder } from './refs.js'
import { isUnsafe, markupOf } from './safety.js'
import { dashed, toStyle } from './style.js'

/** Boolean attributes that Preact does not set as properties, and would spell `="true"`. */
export const BARE =
  /^(download|readonly|(form)?novalidate|allowfullscreen|playsinline|itemscope|ismap)$/

/**
 * Attributes that say no with a word. The capital keeps Preact from setting the boolean property of
 * the same name, to which any word is true; HTML itself ignores it.
 */
const WORDED = new Map([
  ['translate', ['Translate', 'no', 'yes']],
  ['autocorrect', ['autoCorrect', 'off', 'on']],
  ['contenteditable', ['contenteditable', 'false', 'true']],
])

export const dataName = /* @__PURE__ */ memoize((key) => `data-${dashed(key)}`)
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

/**
 * When a prop goes, Preact sets the node's property of that name to '', which leaves an attribute
 * behind. So each such prop has a twin in capitals, with no value. No node has that property, so when
 * the twin goes too, Preact removes the attribute, whose case HTML ignores. Until then it is skipped.
 */
const twinOf = /* @__PURE__ */ memoize((name) =>
  /^(id|as|[a-z]{3}[a-zA-Z]*)$/.test(name) ? name.toUpperCase() : '',
)

function setAttribute(props: Props, name: string, value: unknown): void {
  const words = WORDED.get(name)
  if (words) {
    props[`${words[0]}`] = typeof value === 'boolean' ? words[value ? 2 : 1] : value
    return
  }
  if (name === 'spellcheck' || name === 'draggable') props[name] = `${value}` !== 'false'
  // As a property, `false` would read "false". It is a value only to ARIA and data attributes.
  else if (value === false && !/^(aria|data)-/.test(name)) return
  // Preact sets no `value` that equals the node's property, which would leave 0 and '' without an
  // attribute. Text never equals a number, and an empty list never equals text.
  else if (name === 'value') props.value = `${value}` || []
  else props[name] = value === true && BARE.test(name) ? '' : value
  const twin = twinOf(name)
  if (twin) props[twin] = undefined
}

function setProp(element: VirtualNode, tagName: string, name: string, value: unknown): void {
  const markup = name === 'srcdoc' ? markupOf(value) : undefined
  if (markup !== undefined) element.props[name] = markup
  else if (typeof value === 'function' && name.startsWith('on')) {
    const [event, options] = eventOfProp(name)
    // Nothing is known of a handler that arrives as a prop.
    listenToDom(element, event, value as Handler, options)
  } else if (!isUnsafe(tagName, name, value)) setAttribute(element.props, name, value)
  else if (value !== false) checks?.unsafeProp(tagName, name, value)
}

/** Gives a tag's new element the props that it was called with, in the form that Preact takes. */
export function applyProps(element: VirtualNode, tagName: string, given: Props): void {
  checks?.props(tagName, given)
  const { props } = element
  // A node cannot become another kind of customised element.
  element.key = raw(given.key) ?? given.is
  // Set first, since a listener may wrap it.
  const ref = given.autofocus ? joinRefs(given.ref, autofocus) : given.ref
  if (ref) refHolder(element).ref = ref

  for (const name of Object.keys(given)) {
    const value = given[name]
    // To the component behind a field, `null` and `false` are values.
    if ((name === 'value' || name === 'checked') && typeof element.type !== 'string') {
      props[name] = value
    } else if (value == null || name === 'key' || name === 'ref' || name === 'children') continue
    else if (name === 'class') {
      const names = classNames(value)
      if (names) props.class = joinClasses(props.class, names)
    } else if (name === 'style') {
      if (value) setAttribute(props, name, isObject(value) ? toStyle(value) : value)
    } else if ((name === 'data' || name === 'aria') && isPlain(value)) {
      spreadGroup(props, name === 'data' ? dataName : ariaName, value, given)
    } else setProp(element, tagName, name, value)
  }
}
