/** Moves values between a field's props or state and its DOM node. */

import { raw } from '../../state/proxies.js'
import { toList } from '../../utils/objects.js'
import { focusedNear } from '../focus.js'
import { type Props, walkNodes } from '../preact-internals.js'

export type TextNode = HTMLInputElement | HTMLTextAreaElement

export function toText(value: unknown): string {
  return `${value ?? ''}`
}

/** `1` and `'1'` are the same choice, since the DOM cannot tell them apart. */
export function isSameChoice(one: unknown, other: unknown): boolean {
  return typeof one === 'object' && one ? raw(one) === raw(other) : toText(one) === toText(other)
}

function isNumeric({ type }: TextNode): boolean {
  return type === 'number' || type === 'range'
}

export function readText(node: TextNode): string | number | null {
  if (!isNumeric(node)) return node.value
  return node.value === '' ? null : Number(node.value)
}

export function isTextEntry(tagName: string, { type }: Props): boolean {
  return tagName !== 'select' && type !== 'checkbox' && type !== 'radio' && type !== 'file'
}

/** A value as the node would give it back. */
export function textFor(node: TextNode, value: unknown): string {
  if (value === false || (isNumeric(node) && Number.isNaN(value))) return ''
  return toText(value).replace(/\r\n?|\n/g, node.localName === 'textarea' ? '\n' : '')
}

/** Shows a value, and keeps the caret beside the text that it was beside. */
export function showText(node: TextNode, value: unknown): void {
  const text = textFor(node, value)
  const { value: shown, selectionEnd: caret } = node
  // "1.0" on the way to "1.05" already shows 1. Half-typed text reads as empty, but is not.
  if ((shown === text || readText(node) === value) && !node.validity.badInput) return
  node.value = text
  if (caret === null || focusedNear(node) !== node) return
  const tail = shown.slice(caret)
  const position = text.endsWith(tail) ? text.length - tail.length : caret
  node.setSelectionRange(position, position)
}

export function showValueAttribute(node: TextNode, value: unknown): void {
  if (value == null || (value === false && node.type === 'hidden')) node.removeAttribute('value')
  else if (node.getAttribute('value') !== toText(value)) node.setAttribute('value', toText(value))
}

/**
 * A slider fits its default between the limits that it has at that moment, so the order of props
 * would matter. Changing the attribute has it fit again, unless the user has moved it.
 */
export function showRangeDefault(node: TextNode | HTMLSelectElement): void {
  if (node.type !== 'range') return
  const given = node.getAttribute('value')
  node.toggleAttribute('value')
  if (given === null) node.removeAttribute('value')
  else node.setAttribute('value', given)
}

/** Each option with the value that it was given, which need not be a string. */
export function optionsOf(select: object): Map<HTMLOptionElement, unknown> {
  const options = new Map<HTMLOptionElement, unknown>()
  walkNodes(select, (node, props) => {
    if (node.nodeName !== 'OPTION') return true
    // Known by its name, since `instanceof` fails for a node in another frame.
    const option = node as HTMLOptionElement
    options.set(option, props.value === undefined ? option.value : props.value)
    return false
  })
  return options
}

export function readChoice(node: HTMLSelectElement, select: object): unknown {
  const options = [...optionsOf(select)]
  const chosen = options.filter(([option]) => option.selected).map(([, value]) => value)
  if (node.multiple) return chosen
  const isBlankNumber = chosen[0] === '' && options.some(([, value]) => typeof value === 'number')
  return isBlankNumber ? null : (chosen[0] ?? null)
}

export function showChoice(node: HTMLSelectElement, select: object, value: unknown): void {
  const wanted = toList(value)
  const chosen = [...optionsOf(select)]
    .filter(([, given]) => wanted.some((one) => isSameChoice(given, one)))
    .map(([option]) => option)
  if (node.multiple) for (const option of node.options) option.selected = chosen.includes(option)
  else node.selectedIndex = [...node.options].findIndex((option) => chosen.includes(option))
}
