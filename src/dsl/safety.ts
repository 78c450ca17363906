import { isValidElement } from 'preact'

/** The prop that holds the string of `unsafe_html`. JSON cannot forge a symbol. */
export const MARKUP = Symbol()

/** Handlers, markup, and the private fields of nodes, `__proto__` among them. */
const MARKUP_OR_CODE = /^(on|_|(inner|outer|dangerouslySetInner)html$|srcdoc$)/i
const URL_ATTRIBUTE = /^(data|src|(form)?action|(xlink:?)?href)$/i
/** On a link, these properties rewrite `href`. */
const URL_PART = /^(protocol|username|password|host(name)?|port|pathname|search|hash)$/i

export function markupOf(value: unknown): unknown {
  return isValidElement(value) ? Reflect.get(value.props, MARKUP) : undefined
}

function isScriptUrl(value: unknown): boolean {
  // Browsers skip control characters and spaces in front of a URL, and tabs and newlines inside it.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being looked for
  return /^javascript:/i.test(String(value).replace(/^[\x00- ]+|[\t\n\r]/g, ''))
}

/** Whether a prop would let data become markup or script. */
export function isUnsafe(tagName: string, name: string, value: unknown): boolean {
  if (URL_ATTRIBUTE.test(name)) return isScriptUrl(value)
  return MARKUP_OR_CODE.test(name) || (URL_PART.test(name) && /^a(rea)?$/i.test(tagName))
}
