import type { Dictionary } from '../utils/objects.js'
import { memoize } from './memoize.js'

/** Custom properties, and those for which a bare number means something other than a length. */
const UNITLESS =
  /^--|(acity|-count|-weight|ratio|-index|line-height|-clamp|limit|tab-size|ge-(outset|slice|width)|size-adjust|-threshold)$|(^|-)(flex(-grow|-shrink)?|order|zoom|scale|orphans|widows|columns|initial-letter|grid-(area|row|column)(-start|-end)?)$/

/** `fontSize` and `font_size` are `font-size`. */
export const dashed = /* @__PURE__ */ memoize((name) =>
  name.replace(/[A-Z]/g, '-$&').replaceAll('_', '-').toLowerCase(),
)

/** Gives numbers their unit, and drops what is switched off. */
export function toStyle(given: object): Dictionary {
  const style: Dictionary = {}
  for (const [key, value] of Object.entries(given)) {
    if (value == null || value === false) continue
    const name = key.startsWith('--') ? key : dashed(key)
    const isLength = typeof value === 'number' && value && !UNITLESS.test(name)
    style[name] = isLength ? `${value}px` : `${value}`
  }
  return style
}
