import { isUnsafe } from '../../src/dsl/safety.js'
import { unmarked } from './field-names.js'
import { type Code, keyOf, quote } from './print.js'
import { styleOf } from './styles.js'

/** What a conversion gathers on its way. */
export interface Findings {
  imports: Set<string>
  notes: Set<string>
}

const PLAIN_CLASS = /^(?!(then|call|apply|bind|on|rescue|while-loading)$)[a-z][a-z\d]*(-[a-z\d]+)*$/
const MAX_SHORTHANDS = 3
/** Boolean attributes whose property has another name, or none. */
const BOOLEANS = /^(readonly|(form)?novalidate|allowfullscreen|playsinline|itemscope|ismap)$/
/** Attributes that the library sets in a way of its own. */
const SPECIAL =
  /^(draggable|spellcheck|translate|autocorrect|width|height|href|list|form|role|value)$/
const REACTS_NAMES = new Map([
  ['classname', 'class'],
  ['htmlfor', 'for'],
])
const RESERVED = /^(key|ref|children)$/
const NUMERIC = /^(tabindex|rows|cols|(row|col)?span|(max|min)length|size|start|width|height)$/
const VALUE_IS_ATTRIBUTE = /^(checkbox|radio|hidden|submit|reset|button|image)$/

/** `.card.big`, if the classes are few and read well that way. */
export function shorthandOf(element: Element): string {
  const names = [...element.classList]
  const fits = names.length <= MAX_SHORTHANDS && names.every((name) => PLAIN_CLASS.test(name))
  return fits ? names.map((name) => `.${name.replaceAll('-', '_')}`).join('') : ''
}

/** An object, if that sets exactly what the text does. */
function styleProp(element: Element, text: string): Code {
  const pairs = text
    .split(';')
    .filter((part) => part.trim())
    .map((part) => /^\s*([\w-]+)\s*:\s*(.*?)\s*$/s.exec(part)?.slice(1) ?? [])
  const declarations = new Map(pairs.map(([name = '', value = '']) => [name, value]))
  const { style } = document.createElement('div')
  for (const [name, value] of declarations) style.setProperty(name, value)
  const isExact =
    style.cssText === styleOf(element).cssText &&
    [...declarations].every(([name, value]) => !/[A-Z]/.test(name) && CSS.supports(name, value))
  if (!isExact) return `style: ${quote(text.trim())}`
  const items = [...declarations].map(([name, value]) => {
    const key = name.startsWith('-') ? quote(name) : name.replaceAll('-', '_')
    return `${key}: ${quote(value.replace(/\s*\n\s*/g, ' '))}`
  })
  return { open: 'style: {', items, close: '}' }
}

/** With `value` or `checked` a field could not be edited. In HTML they give only its first state. */
function fieldProp(element: Element, { name, value }: Attr): string | undefined {
  if (element.localName !== 'input') return undefined
  if (name === 'checked') return 'defaultChecked: true'
  const isTyped = !VALUE_IS_ATTRIBUTE.test(element.getAttribute('type')?.toLowerCase() ?? '')
  return name === 'value' && isTyped ? `defaultValue: ${quote(value)}` : undefined
}

/** Preact sets a property where there is one. Tells whether the attribute would come of that. */
function isReflected({ localName, ownerDocument }: Element, { name, value }: Attr): boolean {
  const probe = ownerDocument.createElement(localName)
  if (!(name in probe) || SPECIAL.test(name)) return true
  try {
    return !Reflect.set(probe, name, value) || probe.getAttribute(name) === value
  } catch {
    return true
  }
}

function htmlProp(element: Element, attribute: Attr): string {
  const { name, value } = attribute
  // From the prototype, since a form may have a field of that name.
  const property: unknown = Reflect.get(Object.getPrototypeOf(element), name, element)
  const isFlag = typeof property === 'boolean' && !SPECIAL.test(name)
  if ((isFlag && value !== 'until-found') || BOOLEANS.test(name)) return `${name}: true`
  if (!value && /^(download|popover|contenteditable)$/.test(name)) return `${name}: true`
  // In capitals, a name is set as an attribute, and HTML ignores the case.
  const key = RESERVED.test(name) || !isReflected(element, attribute) ? name.toUpperCase() : name
  const isNumber = NUMERIC.test(name) && /^-?[1-9]\d{0,8}$|^0$/.test(value)
  return `${keyOf(key)}: ${isNumber ? value : quote(value)}`
}

function propOf(element: Element, attribute: Attr, { imports, notes }: Findings): Code | undefined {
  const { name, value } = attribute
  if (name === 'class') {
    const names = [...element.classList].join(' ')
    return names && !shorthandOf(element) ? `class: ${quote(names)}` : undefined
  }
  // Markup that is half JSX. With the real attribute beside it, it is only a stray one.
  const meant = REACTS_NAMES.get(name)
  if (meant && !element.hasAttribute(meant)) return `${meant}: ${quote(value)}`
  if (name === 'style') return value.trim() ? styleProp(element, value) : undefined
  if (name === 'srcdoc') {
    imports.add('unsafe_html')
    return `srcdoc: unsafe_html(${quote(value)})`
  }
  if (isUnsafe(element.localName, name, value) || !/^[a-z][\w:.-]*$/i.test(name)) {
    const hint = /^(on|@)/.test(name)
      ? ` Listen with .on('${name.replace(/^(on|@)/, '')}', …).`
      : ''
    notes.add(`Left out the attribute ${name} of <${element.localName}>.${hint}`)
    return undefined
  }
  if (element instanceof HTMLElement)
    return fieldProp(element, attribute) ?? htmlProp(element, attribute)
  if (name !== 'xlink:href') return `${keyOf(name)}: ${quote(value)}`
  return element.hasAttribute('href') ? undefined : `href: ${quote(value)}`
}

export function propsOf(element: Element, findings: Findings): Code[] {
  // Not `attributes`, which in a form may be a field of that name.
  const attributes = element
    .getAttributeNames()
    .flatMap((name) => element.getAttributeNode(name) ?? [])
    .map(unmarked)
  // A slider clamps its value to the bounds that it has by then.
  const isLate = ({ name }: Attr): number =>
    Number(name === 'value' && element.getAttribute('type') === 'range')
  attributes.sort((a, b) => isLate(a) - isLate(b))
  const props = attributes.flatMap((one) => propOf(element, one, findings) ?? [])
  const text = element.localName === 'textarea' && element.textContent
  return text ? [...props, `defaultValue: ${quote(text)}`] : props
}
