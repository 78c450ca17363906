import type { VirtualNode } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import { tagLabel, warn } from './warn.js'

/** Vite's `_title_1x2y3_7`, but not Tailwind's `_col_start_2`, and webpack's `Card_title__1x2y3`. */
const FROM_MODULE = /^_.+_(?!start_)[a-z\d]{5}_\d+$|^[A-Z]\w*_\w+__[\w-]{5}$/

/** In Tailwind's `grid-cols-[1fr_2fr]`, an underscore stands for a space. */
const ARBITRARY_VALUE = /\[[^\]]*(?<!_)_(?!_)/

/** Other naming schemes show in the style sheets that a development server puts in the page. */
function hasRuleFor(name: string): boolean {
  if (typeof document === 'undefined' || !/^[\w-]+$/.test(name)) return false
  const selector = new RegExp(`\\.${name}(?![\\w-])`)
  return [...document.querySelectorAll('style')].some((style) => selector.test(style.textContent))
}

/** Warns of a name that must stay as it is, but whose underscores the shorthand has changed. */
export function shorthand(tag: () => VirtualNode, name: string, className: string): void {
  if (name === className) return
  const isArbitrary = ARBITRARY_VALUE.test(name)
  const isFromModule = FROM_MODULE.test(name) || (hasRuleFor(name) && !hasRuleFor(className))
  if (!isArbitrary && !isFromModule) return
  const label = tagLabel(traitsOf(tag()).tagName ?? '')
  warn(
    `${label}['${name}'] gives the class "${className}", since the shorthand turns underscores into ` +
      (isArbitrary
        ? `dashes. Pass it as a prop: ${label}({ class: '${name}' }).`
        : `dashes. Pass a name from a CSS module as a prop: ${label}({ class: styles.name }).`),
  )
}
