/** Decides which of the server's elements stands for which of the browser's, among siblings. */
import { fewestMoves } from '../components/fewest-moves.js'

/** A frame starts again if it is moved or replaced, a field loses its text, and an image flickers. */
const FRAMES = 'iframe, video, audio, object, embed'
const FIELDS = 'input, textarea, select'
const UNNAMED_FIELDS = 'input:not([name]), textarea:not([name]), select:not([name])'
const STATEFUL = /^(iframe|video|audio|object|embed|input|textarea|select|img|script)$/

/** With another value in one of these, a stateful element is another element. */
const IDENTIFYING = ['src', 'srcset', 'srcdoc', 'data', 'sandbox', 'type', 'name']

/** The server spells these in its own way or writes them for a property, or the user changes them. */
const UNRELIABLE = /^(style|value|checked|selected|open)$/

/** Elements are a pair only if their keys are equal. One without a key waits for a looser kind. */
type KeyOf = (element: Element) => string | undefined

function textAroundFields(node: Node): string {
  if (node instanceof Text) return node.data.replace(/\s/g, '')
  if (!(node instanceof Element) || node.matches(FIELDS)) return ''
  return Array.from(node.childNodes, textAroundFields).join('')
}

/** Only elements with the same identity are a pair, so that an early edit stays with what it meant. */
function identityOf(element: Element): string {
  const { localName, namespaceURI } = element
  if (element instanceof HTMLOptionElement) return `option ${element.value}`
  if (localName === 'label' && element.querySelector(UNNAMED_FIELDS)) {
    return `label ${textAroundFields(element)}`
  }
  if (!STATEFUL.test(localName)) return `${namespaceURI} ${localName}`
  const isToggle = element.matches('[type=checkbox], [type=radio]')
  const values = IDENTIFYING.map((name) => element.getAttribute(name))
  const sources = Array.from(element.querySelectorAll('source'), (one) => one.getAttribute('src'))
  const choice = isToggle && (element.getAttribute('value') ?? 'on')
  const id = element.matches(UNNAMED_FIELDS) && element.id
  return JSON.stringify([namespaceURI, localName, values, sources, choice, id])
}

function withAttributes(element: Element): string {
  const names = element.getAttributeNames().filter((name) => !UNRELIABLE.test(name))
  const attributes = names.sort().map((name) => `${name}=${element.getAttribute(name)}`)
  return `${identityOf(element)} ${attributes}`
}

/** Knows an element by the first match in it, and by the label around that. */
function byFirst(selector: string, keyOfFirst = identityOf): KeyOf {
  return (element) => {
    // A form's own `matches` may be a field of that name.
    const isMatch = Element.prototype.matches.call(element, selector)
    const first = isMatch ? element : element.querySelector(selector)
    if (!first) return undefined
    const label = first.closest('label')
    return `${identityOf(element)} ${label && identityOf(label)} ${keyOfFirst(first)}`
  }
}

const byEqualField = /* @__PURE__ */ byFirst(FIELDS, withAttributes)
const byImage = /* @__PURE__ */ byFirst('img')

/** From what is most worth keeping, to the least that a pair must share. */
const KEYS: KeyOf[] = [
  /* @__PURE__ */ byFirst(FRAMES),
  (one) => `${withAttributes(one)} ${byEqualField(one)} ${byImage(one)} ${one.textContent}`,
  byEqualField,
  /* @__PURE__ */ byFirst(FIELDS),
  byImage,
  withAttributes,
  identityOf,
]

/** For each wanted key, the index of an equal one among `present`, or -1. The indexes rise. */
function commonKeys(present: (string | undefined)[], wanted: (string | undefined)[]): number[] {
  const indexes = wanted.map(() => -1)
  // A common end is paired first, so that a repeated key is not taken from too far ahead.
  let [presentEnd, wantedEnd] = [present.length, wanted.length]
  const sameStart = wanted.findIndex((key, index) => key !== present[index])
  const start = sameStart < 0 ? wanted.length : sameStart
  while (Math.min(presentEnd, wantedEnd) > start) {
    const key = wanted[wantedEnd - 1]
    if (key !== present[presentEnd - 1]) break
    presentEnd--
    wantedEnd--
    if (key) indexes[wantedEnd] = presentEnd
  }

  const unpaired = new Map<string, number[]>()
  for (let index = presentEnd - 1; index >= 0; index--) {
    const key = present[index]
    if (key && !unpaired.get(key)?.push(index)) unpaired.set(key, [index])
  }
  for (let index = 0; index < wantedEnd; index++) {
    indexes[index] = unpaired.get(wanted[index] ?? '')?.pop() ?? -1
  }
  for (const index of fewestMoves(indexes)) indexes[index] = -1
  return indexes
}

function match(
  served: Element[],
  rendered: Element[],
  [keyOf, ...looser]: KeyOf[],
  pairs: Map<Node, Element>,
): void {
  if (!keyOf || !served.length || !rendered.length) return
  const indexes = commonKeys(served.map(keyOf), rendered.map(keyOf))
  let [servedFrom, renderedFrom] = [0, 0]
  rendered.forEach((element, index) => {
    const servedIndex = indexes[index] ?? -1
    const partner = served[servedIndex]
    if (!partner) return
    pairs.set(element, partner)
    match(served.slice(servedFrom, servedIndex), rendered.slice(renderedFrom, index), looser, pairs)
    servedFrom = servedIndex + 1
    renderedFrom = index + 1
  })
  match(served.slice(servedFrom), rendered.slice(renderedFrom), looser, pairs)
}

/** The usual case, which is quick to see: each sibling has a tag of its own, on both sides alike. */
function hasNoChoice(served: Element[], rendered: Element[]): boolean {
  return (
    new Set(served.map(({ localName }) => localName)).size === served.length &&
    `${served.map(identityOf)}` === `${rendered.map(identityOf)}`
  )
}

/** The served element for each rendered one that has any. Pairs keep their order, so none must move. */
export function matchElements(served: Element[], rendered: Element[]): Map<Node, Element> {
  const pairs = new Map<Node, Element>()
  if (!hasNoChoice(served, rendered)) match(served, rendered, KEYS, pairs)
  else rendered.forEach((element, index) => void pairs.set(element, served[index] ?? element))
  return pairs
}
