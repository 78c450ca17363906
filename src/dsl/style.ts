import type { Dictionary } from '../utils/objects.js'
import { memoize } from './memoize.js'

/** Custom properties, and those for which a bare number means something other than a length. */
const UNITLESS =
  /^--|(acity|-count|-weight|ratio|-index|line-height|-clamp|limit|tab-size|ge-(outset|slice|width)|size-adjust|-threshold)$|(^|-)(flex(-grow|-shrink)?|order|zoom|scale|orphans|widows|columns|initial-letter|grid-(area|row|column)(-start|-end)?)$/

/** `fontSize` and `font_size` are `font-size`. */
export const dashed = /* @__PURE__ */ memoize((name) =>
  name.replace(/[A-Z]/g, '-$&').replaceAll('_', '-').toLowerCase(),
)

/** A style as text. What could end a declaration is escaped, so that no value can add another. */
export function toCssText(style: unknown): string {
  if (typeof style === 'string') return style
  const toEscape = (sign: string): string => `\\${sign.charCodeAt(0).toString(16)} `
  return Object.entries(style ?? {})
    .map((declaration) => declaration.join(':').replace(/[;{}]/g, toEscape))
    .join(';')
}

/** Gives numbers their unit, and drops what is switched off. */
export function toStyle(given: object): Dictionary | string {
  const style: Dictionary = {}
  let isImportant = false
  for (const [key, value] of Object.entries(given)) {
    if (value == null || value === false) continue
    const name = key.startsWith('--') ? key : dashed(key)
    const isLength = typeof value === 'number' && value && !UNITLESS.test(name)
    style[name] = isLength ? `${value}px` : `${value}`
    isImportant ||= typeof value === 'string' && /!\s*important/i.test(value)
  }
  // Preact can set `!important` only as part of a text.
  return isImportant ? toCssText(style) : style
}

/** A node's inline style. By its prototype, since a form's field may be named "style". */
export function styleOf(node: Element): CSSStyleDeclaration | undefined {
  return Reflect.get(Object.getPrototypeOf(node), 'style', node)
}
