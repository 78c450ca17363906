/** Sorts a custom element's props into those that every element has, and those of its own. */
import { isObject, isPlain } from '../../utils/objects.js'
import type { Props, VirtualNode } from '../preact-internals.js'
import { applyProps, BARE, dataName } from '../props.js'
import { isUnsafe } from '../safety.js'

/** The prop under which an element carries its own. */
export const OWN = Symbol()

const COMMON =
  /^(key|ref|children|class(Name)?|style|aria|(aria|data)-.*|id|slot|part|title|lang|dir|role|hidden|inert|popover|tabindex|autofocus|autocorrect|contenteditable|draggable|spellcheck|translate|srcdoc)$/

/** No list of inline handlers is complete, so of names that start with "on" only these may be attributes. */
const NO_HANDLER = /^on(|ce|e|ly|line|going|set|board.*|.*[-_].*)$/i

function isOwn(tagName: string, name: string, value: unknown): boolean {
  if (COMMON.test(name)) return false
  // A plain object is never a URL, and may have no text at all.
  if (!/^on/i.test(name)) return !isUnsafe(tagName, name, isPlain(value) ? '' : value)
  const isHandlerName =
    typeof HTMLElement === 'function' && name.toLowerCase() in HTMLElement.prototype
  return typeof value !== 'function' && !isHandlerName
}

/** What is not its own takes the way of any tag's props, which also drops what is unsafe. */
export function applyCustomProps(element: VirtualNode, tagName: string, given: Props): void {
  const entries = Object.entries(given)
  const own = entries.filter(([name, value]) => isOwn(tagName, name, value))
  const common = entries.filter((entry) => !own.includes(entry))
  applyProps(element, tagName, Object.fromEntries(common))
  element.props[OWN] = Object.fromEntries(own)
}

/** The text of the attribute that stands for a prop, if one can. */
export function attributeText(name: string, value: unknown): string | undefined {
  const mayBeHandler = /^on/i.test(name) && !NO_HANDLER.test(name)
  if (value == null || value === false || typeof value === 'function' || mayBeHandler)
    return undefined
  return value === true && BARE.test(name) ? '' : `${value}`
}

/**
 * `data: { user_id: 7 }` is `data-user-id`, unless the element has a `data` property. While that is
 * unknown, only flat data is taken for attributes.
 */
export function spreadData(own: Props, common: Props, hasProperty: boolean | undefined): Props {
  const { data, ...rest } = own
  if (!isPlain(data) || (hasProperty ?? Object.values(data).some(isObject))) return own
  for (const [key, value] of Object.entries(data)) {
    if (value != null && common[dataName(key)] == null) rest[dataName(key)] = `${value}`
  }
  return rest
}

/** What prerendered markup can say of the element's own props. Objects wait for the browser. */
export function toMarkupProps(own: Props, common: Props): Props {
  const attributes = Object.entries(spreadData(own, common, undefined))
    .filter(([name, value]) => !isObject(value) && attributeText(name, value) !== undefined)
    // The renderer skips every name that starts with "on", but not in capitals, which HTML ignores.
    .map(([name, value]) => [name.replace(/^on/, 'ON'), value])
  return Object.fromEntries(attributes)
}
