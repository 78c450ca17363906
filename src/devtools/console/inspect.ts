import { untracked } from '@preact/signals-core'
import { isValidElement } from 'preact'
import { isObject } from '../../utils/objects.js'

const MAX_DEPTH = 4
const MAX_ITEMS = 100
const MAX_TEXT = 10_000
const LINE_WIDTH = 72

function wrap(open: string, items: string[], total: number, close: string): string {
  if (total > items.length) items.push(`… ${total - items.length} more`)
  const line = items.join(', ')
  const gap = close === '}' && line ? ' ' : ''
  const isList = close === ']' && items.every((item) => item.length < 12)
  if ((line.length <= LINE_WIDTH || isList) && !line.includes('\n')) {
    return open + gap + line + gap + close
  }
  return `${open}\n${items.join(',\n').replace(/^/gm, '  ')}\n${close}`
}

function showNode(node: Node): string {
  if (!(node instanceof Element)) return `${node.nodeName} ${JSON.stringify(node.nodeValue ?? '')}`
  const attributes = Array.from(node.attributes, ({ name, value }) => ` ${name}="${value}"`)
  return `<${node.localName}${attributes.join('')}>`
}

/** An object that reads best as one piece. */
function showWhole(value: object): string | undefined {
  if (value instanceof Error) return `${value.name}: ${value.message}`
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (value instanceof RegExp || value instanceof URL) return String(value)
  if (value instanceof Node) return showNode(value)
  if (value === globalThis) return 'Window'
  if (!isValidElement(value)) return undefined
  return `[element ${typeof value.type === 'string' ? value.type : 'of a component'}]`
}

function showObject(value: object, parents: object[]): string {
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object'
  if (parents.includes(value)) return '[circular]'
  if (parents.length >= MAX_DEPTH) return `[${name}]`
  const inner = (item: unknown): string => show(item, [...parents, value])
  const list = <Item>(open: string, all: Item[], each: (item: Item) => string, close = '}') =>
    wrap(open, Array.from(all.slice(0, MAX_ITEMS), each), all.length, close)

  if (Array.isArray(value)) return list('[', value, inner, ']')
  if (value instanceof Set) return list('Set {', [...value], inner)
  if (value instanceof Map) return list('Map {', [...value], (pair) => pair.map(inner).join(' => '))
  return list(name === 'Object' ? '{' : `${name} {`, Object.keys(value), (key) => {
    const label = /^[\w$]+$/.test(key) ? key : JSON.stringify(key)
    return `${label}: ${inner(Reflect.get(value, key))}`
  })
}

function show(value: unknown, parents: object[]): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') {
    // A tag's `name` is a class shorthand, and so another function.
    return typeof value.name === 'string' && value.name ? `[function ${value.name}]` : '[function]'
  }
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value)
  try {
    return showWhole(value) ?? showObject(value, parents)
  } catch {
    // A getter or a proxy threw, perhaps because its data is still loading.
    return '[unreadable]'
  }
}

function shorten(text: string): string {
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text
}

/** A value as text. Untracked, so that logging in a render does not subscribe that render. */
export function inspect(value: unknown): string {
  return shorten(untracked(() => show(value, [])))
}

/** The arguments of `console.log` as text, with `%s` and its kin filled in. */
export function formatLog(args: readonly unknown[]): string {
  const [first, ...rest] = args
  const plain = (value: unknown): string => (typeof value === 'string' ? value : inspect(value))
  if (typeof first !== 'string' || !rest.length) return shorten(args.map(plain).join(' '))
  const filled = first.replace(/%[%csdifoO]/g, (mark) => {
    if (mark === '%%') return '%'
    if (!rest.length) return mark
    const value = rest.shift()
    return mark === '%c' ? '' : plain(value)
  })
  return shorten([filled, ...rest.map(plain)].join(' '))
}
