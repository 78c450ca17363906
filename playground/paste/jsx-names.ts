// React's names for attributes and events, and ours.
import { startTagsIn } from './start-tags.js'

const RENAMED: Record<string, string> = {
  acceptCharset: 'accept-charset',
  className: 'class',
  defaultChecked: 'defaultChecked',
  defaultValue: 'defaultValue',
  htmlFor: 'for',
  httpEquiv: 'http-equiv',
  xlinkHref: 'href',
  xmlnsXlink: 'xmlns:xlink',
  xmlSpace: 'xml:space',
}
/** SVG spells these with dashes. Its other names, such as `viewBox`, keep their capitals. */
const DASHED =
  /^(alignment|baseline|clip(?!PathUnits)|color|dominant|fill|flood|font|image|letter|lighting|marker(?!Width|Height|Units)|paint|pointer|shape|stop|stroke|text(?!Length)|transform|unicode|vector|word|writing)[A-Z]/
const TWO_WORD_EVENT = /^(DoubleClick|(Key|Mouse)[A-Z]\w+)$/

export const STARTS_AS_SCRIPT =
  /^(\/[/*]|(import|export|async|function|const|let|var|class|interface|type)\s|['"]use )/

const CODE_AROUND_TAGS = [
  // A script
  new RegExp(`${STARTS_AS_SCRIPT.source}[\\s\\S]*?(=>?|\\breturn)[\\s(]*<`),
  // A call, such as `render(<p />)` or `list.map((one) => <p />)`
  /^[\w$.]+\([^<]{0,200}<[a-z>][\s\S]*\);?$/i,
  // A fragment, or what a component returns
  /^(return[\s(]*<|\(\s*<[\s\S]*>\s*\);?$|<>)/,
  // A comment or a space
  />\s*\{(\/\*|['"] ['"]\})/,
  // A loop or a condition
  /\{[^{}<]{1,200}(=>|&&|\?)[\s(]*<[a-z>]/i,
]

const words = (name: string, joint: string): string =>
  name.replace(/(?<=.)[A-Z]/g, `${joint}$&`).toLowerCase()

export function attributeName(name: string, tag: string): string {
  if (Object.hasOwn(RENAMED, name)) return `${RENAMED[name]}`
  // A custom element's properties go by their own names.
  if (tag.includes('-')) return name
  if (DASHED.test(name)) return words(name, '-')
  const isSvg = document.createElement(tag) instanceof HTMLUnknownElement
  return isSvg && name !== 'tabIndex' ? name : name.toLowerCase()
}

/** For `onKeyDown`, it is `key_down`. */
export function eventOf(name: string): { event: string; isCapture: boolean } | undefined {
  const [, event, capture] = /^on([A-Z]\w*?)((?<!Pointer)Capture)?$/.exec(name) ?? []
  if (!event) return undefined
  return {
    event: TWO_WORD_EVENT.test(event) ? words(event, '_') : event.toLowerCase(),
    isCapture: !!capture,
  }
}

/** Markup with `braces` cannot be HTML. One that only has `hints`, such as React's names, may still be. */
export function signsOfJsx(markup: string): 'braces' | 'hints' | undefined {
  const tags = startTagsIn(markup)
  if (tags.some(({ attributes }) => /\s([\w:-]+=\{|\{\s*\.\.\.)/.test(attributes))) return 'braces'
  const isReacts = (name: string) => Object.hasOwn(RENAMED, name) || DASHED.test(name)
  const hasLowerCase = tags.some(({ name }) => /^[a-z]/.test(name))
  // Old pages have `<Table>`, but not beside `<div>`.
  const isComponent = (name: string) =>
    /^\w+(\.\w+)+$/.test(name) ||
    (/^[A-Z]\w*[a-z]\w*$/.test(name) &&
      (hasLowerCase || document.createElement(name) instanceof HTMLUnknownElement))
  const hasNames = tags.some(
    ({ name, attributes }) => isComponent(name) || attributes.split(/[\s=/]+/).some(isReacts),
  )
  return hasNames || CODE_AROUND_TAGS.some((sign) => sign.test(markup)) ? 'hints' : undefined
}
