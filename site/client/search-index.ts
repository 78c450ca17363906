import MiniSearch from 'minisearch'
import { readingsOf } from './search-words.js'

/** What lies between two headings. */
export interface Section {
  /** From the top of the manual. */
  url: string
  page: string
  heading: string
  text: string
  code: string
  /** Whether it is of the API reference. */
  isGenerated: boolean
}

export interface Hit extends Section {
  /** Some of the text. Every second piece is a word that matched. */
  excerpt: string[]
}

const MAX_HITS = 20
const EXCERPT_LENGTH = 150
/** A shorter word with a letter changed is mostly another word. */
const MIN_FUZZY_LENGTH = 5

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? []
/** `while_loading` is found by that name, and by each of its words. */
const termsOf = (text: string): string[] =>
  wordsOf(text).flatMap((word) => [...new Set([word, ...word.split('_')])])
/** `.while_loading(fallback)` and `While_loading` are the same name. */
const nameOf = (text: string): string => wordsOf(text.replace(/\(.*/, '')).join(' ').toLowerCase()

function excerptOf({ text, code }: Section, terms: string[]): string[] {
  // Terms hold only letters, digits and underscores, so they need no escapes.
  const pattern = new RegExp(
    `(?<![\\p{L}\\p{N}])(${terms.toSorted((a, b) => b.length - a.length).join('|')})`,
    'iu',
  )
  const source = pattern.test(text) || !pattern.test(code) ? text : code
  const found = source.search(pattern)
  const start = found < EXCERPT_LENGTH / 3 ? 0 : source.indexOf(' ', found - EXCERPT_LENGTH / 3) + 1
  const from = Math.min(start, Math.max(found, 0))
  const end = from + EXCERPT_LENGTH
  return `${from ? '…' : ''}${source.slice(from, end)}${end < source.length ? '…' : ''}`.split(
    pattern,
  )
}

export function createSearch(sections: Section[]): (query: string) => Hit[] {
  const index = new MiniSearch({ fields: ['heading', 'page', 'text', 'code'], tokenize: termsOf })
  index.addAll(sections.map((section, id) => ({ ...section, id })))

  return (query) => {
    const readings = readingsOf(query)
    const names = readings.map(nameOf)
    const options = {
      tokenize: wordsOf,
      prefix: true,
      boost: { heading: 4, code: 0.4 },
      // An exact name comes first. Otherwise a page that explains beats one that lists.
      boostDocument: (id: number) =>
        (names.includes(nameOf(sections[id]?.heading ?? '')) ? 4 : 1) *
        (sections[id]?.isGenerated ? 0.5 : 1),
    }
    const queries = readings.map((one) => ({ queries: [one], combineWith: 'AND' as const }))
    const exact = index.search({ queries, combineWith: 'OR' }, options)
    const fuzzy = (term: string) => term.length >= MIN_FUZZY_LENGTH && 0.2
    const results = exact.length
      ? exact
      : index.search({ queries: readings }, { ...options, fuzzy })
    return results.slice(0, MAX_HITS).flatMap(({ id, terms }) => {
      const section = sections[id]
      return section ? { ...section, excerpt: excerptOf(section, terms) } : []
    })
  }
}
