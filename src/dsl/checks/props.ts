import { describe } from '../../utils/describe.js'
import { isThenable } from '../../utils/objects.js'
import type { Props } from '../preact-internals.js'
import { located } from './owner.js'
import { snakeCase, tagLabel, warn } from './warn.js'

const forwarders = /* @__PURE__ */ new WeakSet<object>()

/** Attributes that SVG spells with dashes and React in camel case. */
const DASHED =
  /^(aria|data|accept|http|stroke|fill|font|stop|flood|clip(?!PathUnits)|text(?!Length|Content)|dominant|marker(?=Start|Mid|End)|pointer|vector|paint|shape)[A-Z]/
const LOWERCASE =
  /^(tabIndex|readOnly|(max|min)Length|auto(Focus|Complete|Play|Capitalize|Correct)|(col|row)Span|contentEditable|spellCheck|crossOrigin|src(Set|Doc|Lang)|dateTime|encType|noValidate|form[A-Z]\w+|inputMode|accessKey|referrerPolicy|allowFullScreen|playsInline|useMap|hrefLang|enterKeyHint|charSet|fetchPriority|popoverTarget\w*)$/

/** Marks a handler from `self.others`, which is a prop by design. */
export function forwarder(handler: object): void {
  forwarders.add(handler)
}

function rightSpelling(name: string): string | undefined {
  if (name === 'className') return 'class'
  if (name === 'htmlFor') return 'for'
  if (LOWERCASE.test(name)) return name.toLowerCase()
  return DASHED.test(name) ? `'${snakeCase(name).replaceAll('_', '-')}'` : undefined
}

export function props(tagName: string, given: Props): void {
  for (const [name, value] of Object.entries(given)) {
    if (typeof value === 'function' && name !== 'ref' && name !== 'children') {
      functionProp(tagName, name, value)
      continue
    }
    if (isThenable(value) && name !== 'children' && name !== 'key') {
      warn(
        `${located(tagLabel(tagName))}: the prop ${name} is a promise. Load it with resource(…) or .load.`,
      )
    }
    // A custom element names its own properties.
    const spelling =
      !tagName.includes('-') || name === 'className' ? rightSpelling(name) : undefined
    if (spelling) warn(`${located(tagLabel(tagName))}: write ${spelling} in place of ${name}.`)
  }
}

function functionProp(tagName: string, name: string, value: object): void {
  const subject = located(tagLabel(tagName))
  if (name.startsWith('on')) {
    if (forwarders.has(value)) return
    const event = snakeCase(name.slice(2)).replace(/^_/, '')
    warn(`${subject}: write .on('${event}', handler) in place of the prop ${name}.`)
  } else if (!tagName.includes('-')) {
    warn(
      `${subject}: the prop ${name} is a function. Only children can be blocks, so pass the value, ` +
        `and put the whole tag in a block: () => ${tagLabel(tagName)}({ ${name}: … }).`,
    )
  }
}

function fixFor(name: string): string {
  if (/^on/i.test(name)) return 'Listen with .on(name, handler).'
  if (/^srcdoc$/i.test(name)) return 'For markup that you trust, write srcdoc: unsafe_html(markup).'
  if (/html$/i.test(name)) return 'For markup that you trust, pass the child unsafe_html(markup).'
  if (name.startsWith('_')) return 'Names that start with an underscore are not attributes.'
  if (/(data|href|src|action)$/i.test(name)) return 'Use a real URL, or .on to run code.'
  return 'Put the whole URL in href.'
}

export function unsafeProp(tagName: string, name: string, value: unknown): void {
  warn(
    `${located(tagLabel(tagName))}: dropped the prop ${name} (${describe(value)}), ` +
      `since data must not be able to run script. ${fixFor(name)}`,
  )
}
