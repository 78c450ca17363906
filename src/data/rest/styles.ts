/** What each framework does unless it is told otherwise. */
import type { QuerySerializers } from './options.js'

export interface Style {
  /** Parameters that mean something to the framework, and so cannot be filters. */
  reserved?: readonly string[]
  query?: QuerySerializers
  /** The key that wraps a model's values in a write. */
  root?(model: string): string
  /** The key that may wrap rows in an answer, besides `root`. */
  envelope?: string
  /** Escapes an id or a name for a path. */
  segment?(text: string): string
  /** Ends every usual path. */
  suffix?: string
  /** The header that takes the CSRF token, from a cookie or else from a form's hidden field. */
  csrf?: { header: string; cookie: string; field?: string }
  /** True if a list may be one page of several without saying so. */
  pagesInSilence?: boolean
}

/** Plural endings with their singulars. The first that fits applies. */
const SINGULARS: [RegExp, string][] = [
  [/(news|series|species|status|ss)$/, '$1'],
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/^mice$/, 'mouse'],
  [/^axes$/, 'axis'],
  [/men$/, 'man'],
  [/(quiz)zes$/, '$1'],
  [/(ind|vert)ices$/, '$1ex'],
  [/matrices$/, 'matrix'],
  [/(analy|\bba|diagno|progno|synop|the|cri)ses$/, '$1sis'],
  [/(move|movie|zombie|shoe|hive|tive)s$/, '$1'],
  [/([^aeiou]|qu)ies$/, '$1y'],
  [/(x|ch|ss|sh|o|alias|status|bus)es$/, '$1'],
  [/([lr])ves$/, '$1f'],
  [/([^f])ves$/, '$1fe'],
  [/([ti])a$/, '$1um'],
  [/s$/, ''],
]

function singularOf(model: string): string {
  const name = model.slice(model.lastIndexOf('/') + 1)
  const rule = SINGULARS.find(([ending]) => ending.test(name))
  return rule ? name.replace(...rule) : name
}

const asFlag = <Value>(value: Value) => (typeof value === 'boolean' ? Number(value) : value)

export const STYLES: Record<'rails' | 'django' | 'laravel', Style> = {
  rails: {
    reserved: ['format', 'action', 'controller', 'page', 'per_page'],
    root: singularOf,
    // Rails takes what follows a dot for the format.
    segment: (text) => encodeURIComponent(text).replaceAll('.', '%2E'),
    pagesInSilence: true,
  },
  django: {
    reserved: ['format', 'page', 'page_size', 'limit', 'offset', 'cursor', 'ordering', 'search'],
    query: {
      list: (name, values) =>
        values.some((value) => `${value}`.includes(','))
          ? undefined
          : { [`${name}__in`]: values.join() },
    },
    envelope: 'results',
    suffix: '/',
    csrf: { header: 'x-csrftoken', cookie: 'csrftoken', field: 'csrfmiddlewaretoken' },
  },
  laravel: {
    reserved: ['page', 'per_page', 'cursor'],
    query: {
      equal: (name, value) => ({ [name]: asFlag(value) }),
      list: (name, values) => ({ [`${name}[]`]: values.map(asFlag) }),
    },
    envelope: 'data',
    csrf: { header: 'x-xsrf-token', cookie: 'XSRF-TOKEN' },
  },
}
