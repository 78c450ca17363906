import { isValidElement } from 'preact'

/** The prop that holds the string of `unsafe_html`. JSON cannot forge a symbol. */
export const MARKUP = Symbol()

/** Any name that `isUnsafe` could object to. */
export const SUSPECT =
  /^(on|_|data$|protocol$|host|port$|pathname$|search$|hash$|username$|password$)|(html|srcdoc|href|src|action)$/i

const MARKUP_OR_CODE = /^(on|_|(inner|outer|dangerouslySetInner)html$|srcdoc$)/i
const URL_ATTRIBUTE = /(^data|href|src|action)$/i

export function markupOf(value: unknown): unknown {
  return isValidElement(value) ? Reflect.get(value.props, MARKUP) : undefined
}

function isScriptUrl(value: unknown): boolean {
  // Browsers skip control characters and spaces in front of a URL, and tabs and newlines inside it.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being looked for
  return /^javascript:/i.test(String(value).replace(/^[\x00- ]+|[\t\n\r]/g, ''))
}

/** Whether a prop with a `SUSPECT` name would let data become markup or script. */
export function isUnsafe(tagName: string, name: string, value: unknown): boolean {
  if (MARKUP_OR_CODE.test(name)) return true
  if (URL_ATTRIBUTE.test(name)) return isScriptUrl(value)
  // What is left are the parts of a link's URL, which rewrite its `href` when they are set.
  return /^a(rea)?$/i.test(tagName)
}
