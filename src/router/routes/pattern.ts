import { type Key, parse, pathToRegexp, type Token } from 'path-to-regexp'
import type { UrlInputs, UrlValues } from '../types/state.js'
import { textsOf } from './query.js'
import { canonicalText, encodeSegment } from './segments.js'

/** A pattern with each of its optional groups either in or out. */
export interface Variant {
  readonly regexp: RegExp
  readonly keys: readonly Key[]
  /** Sorts before the rank of any less specific variant. */
  readonly rank: string
}

export interface Pattern {
  readonly tokens: readonly Token[]
  /** The fullest comes first. */
  readonly variants: readonly Variant[]
  readonly keys: readonly Key[]
}

const compiled = new Map<string, Pattern>()

/** Rewrites the familiar `:id?` and `*` in the syntax of path-to-regexp. */
function translate(source: string): string {
  return source.replace(/\/(:[$\p{IDC}]+)\?(?=\/|$)/gu, '{/$1}').replace(/\/\*(?=\/|$)/g, '{/*"*"}')
}

function expand([first, ...rest]: readonly Token[]): Token[][] {
  if (!first) return [[]]
  const heads = first.type === 'group' ? [...expand(first.tokens), []] : [[first]]
  const tails = expand(rest)
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
}

/** A digit for each segment: 1 for a literal, 2 for text with a param, 3 a param, 4 a wildcard. */
function rankOf(tokens: readonly Token[]): string {
  const marks = tokens.map((token) => {
    if (token.type === 'text') return token.value.replace(/[^/]+/g, 'a')
    return token.type === 'param' ? ':' : '*'
  })
  return marks.join('').replace(/\/*([^/]+)\/*/g, (_, shape: string) => {
    if (shape.includes('*')) return '4'
    if (shape === ':') return '3'
    return shape.includes(':') ? '2' : '1'
  })
}

function compile(source: string): Pattern {
  const { tokens } = parse(translate(source))
  const variants = expand(tokens).map((variant) => ({
    ...pathToRegexp({
      originalPath: source,
      tokens: variant.map((token) =>
        token.type === 'text' ? { ...token, value: canonicalText(token.value) } : token,
      ),
    }),
    // Ranks are compared as text. A 5 for the end of the pattern puts `/*a/edit` before `/*a`, and
    // a further 6 for any wildcard puts `/docs` before a `/docs/*` whose wildcard is empty.
    rank: `${rankOf(variant)}5${source.includes('*') ? 6 : ''}`,
  }))
  return { tokens, variants, keys: variants[0]?.keys ?? [] }
}

/** Throws if the pattern is bad. */
export function patternOf(source: string): Pattern {
  const pattern = compiled.get(source) ?? compile(source)
  compiled.set(source, pattern)
  return pattern
}

/** The params in a canonical path, if the variant matches it. */
export function matchVariant({ regexp, keys }: Variant, path: string): UrlValues | undefined {
  const found = regexp.exec(path)
  if (!found) return undefined
  const decode = (text: string): string => text.replace(/%2[5F]/g, decodeURIComponent)
  return Object.fromEntries(
    keys.map(({ name, type }, index) => {
      const text = found[index + 1] ?? ''
      return [name, type === 'param' ? decode(text) : text.split('/').filter(Boolean).map(decode)]
    }),
  )
}

/** Writes params into a pattern. An optional part whose param is empty is left out. */
export function fillPattern(source: string, params: UrlInputs): string {
  function fill(tokens: readonly Token[], isOptional?: boolean): string {
    let path = ''
    for (const token of tokens) {
      if (token.type === 'text') path += token.value
      else if (token.type === 'group') path += fill(token.tokens, true)
      else {
        const isWildcard = token.type === 'wildcard'
        const value = params[token.name]
        const texts = isWildcard && typeof value === 'string' ? value.split('/') : textsOf(value)
        const text = texts.filter(Boolean).map(encodeSegment).join('/')
        if (!text && isOptional) return ''
        if (!text && !isWildcard) {
          throw new TypeError(`The path "${source}" needs a value for its param "${token.name}".`)
        }
        path += text
      }
    }
    return path
  }
  return fill(patternOf(source).tokens).replace(/(.)\/$/, '$1')
}
