/** Reads from an answer how many rows there are in all, and where the rest of them is. */
import { isPlain } from '../../utils/objects.js'
import type { Api, Reply } from './http.js'

const NEXT_LINK = /<([^>]*)>[^<]*?;\s*rel=(?:"(?:[^"]* )?next[ "]|next\b)/i
const URL_START = /^(https?:\/\/|[/?])/
const KAMINARI_PAGE = 25

// Names are matched in lower case and without punctuation, so `nextpage` is `next_page` too.
const PARTS = /^(meta|metadata|pagination|paging|pagy|page|pageinfo|links)$/
const NEXT = /^(next(page)?(url|link)?|odatanextlink)$/
const HAS_MORE = /^(has(more|next)(pages?)?|next(cursor|(page)?token))$/
const PAGE = /^(currentpage|page(number)?|number)$/
const PAGES = /^(totalpages|lastpage|pagecount|(num)?pages)$/
const TOTAL = /^(total(count|entries|items|elements|results|records)|odatacount)$/
const WINDOW = /^(perpage|pagesize|limit|offset|skip)$/

type Field = [name: string, value: unknown]

const simplify = (name: string): string => name.toLowerCase().replace(/^x-(wp-)?|[^a-z]/g, '')

/** The fields of an envelope, with those of its parts that hold the paging or the rows. */
function bodyFields(body: unknown, rows: unknown): Field[] {
  return Object.entries(isPlain(body) ? body : {}).flatMap(([key, value]): Field[] => {
    const name = simplify(key)
    if (name === 'links' && Array.isArray(value)) return value.map((link) => [link?.rel, link])
    const isPart = isPlain(value) && (PARTS.test(name) || Object.values(value).includes(rows))
    return isPart ? bodyFields(value, rows) : [[name, value]]
  })
}

/** All that an answer may say of its paging: the headers that are numbers, and then the body. */
function pagingFields({ response: { headers }, body, data }: Reply): Field[] {
  const numbers = [...headers].filter(([, value]) => /^\d+$/.test(value))
  return [
    ...numbers.map(([name, value]): Field => [simplify(name), Number(value)]),
    ['totalcount', /^(?!bytes).*\/(\d+)$/.exec(headers.get('content-range') ?? '')?.[1]],
    ...bodyFields(body, data),
  ]
}

function valuesOf(fields: Field[], names: RegExp): unknown[] {
  return fields.filter(([name]) => names.test(name)).map(([, value]) => value)
}

/** The first whole number among these values, or NaN. */
function firstNumber(...values: unknown[]): number {
  return Number(values.find((value) => !Array.isArray(value) && /^\d+$/.test(String(value))))
}

/** The number of all rows, or NaN. A `total` or a `count` is trusted only beside other paging. */
export function totalOf({ options }: Api, reply: Reply): number {
  if (options.total) return Number(options.total(reply.body, reply.response) ?? Number.NaN)
  const fields = pagingFields(reply)
  const has = (names: RegExp): boolean => valuesOf(fields, names).length > 0
  return firstNumber(
    ...valuesOf(fields, TOTAL),
    ...([PAGE, PAGES, WINDOW].some(has) ? valuesOf(fields, /^total$/) : []),
    // Elsewhere, a `count` is often that of the one page.
    ...(has(/^next$/) && has(/^(results|pages)$/) ? valuesOf(fields, /^count$/) : []),
  )
}

export interface NextPage {
  url: string
  /** `link`: the server gave the URL. `number`: it said that there is more. `guess`: there may be. */
  kind: 'link' | 'number' | 'guess'
  /** For a guess, the bare `total` or `count` that led to it. */
  total?: number
}

const pageOf = (url: string): number => Number(new URL(url).searchParams.get('page') ?? 1)

function numbered(url: string, page: number, kind: NextPage['kind']): NextPage {
  const next = new URL(url)
  next.searchParams.set('page', String(page))
  return { url: next.href, kind }
}

/** Behind a proxy, links name an inner host. Credentials go to the API's own origin only. */
function linked(link: string, url: string): NextPage {
  const { pathname, search } = new URL(link, url)
  return { url: new URL(url).origin + pathname + search, kind: 'link' }
}

/** Laravel's links lack the request's filters, and would page through another list. */
function withFilters(link: string, url: string): string {
  const next = new URL(link, url)
  const nameOf = (key: string): string => key.replace(/\[.*/, '')
  const given = new Set([...next.searchParams.keys()].map(nameOf))
  for (const [key, value] of new URL(url).searchParams) {
    if (!given.has(nameOf(key))) next.searchParams.append(key, value)
  }
  return next.href
}

/**
 * The next page as an answer names it: `null` if it is the last, and `undefined` if it does not say.
 * `missing` is how many rows its total has beyond those that came, or NaN.
 */
function statedNext(reply: Reply, missing: number): NextPage | null | undefined {
  const { response, url } = reply
  const links = response.headers.get('link') ?? ''
  const inHeader = NEXT_LINK.exec(links)?.[1]
  if (inHeader) return linked(inHeader, url)

  const fields = pagingFields(reply)
  const nexts = valuesOf(fields, NEXT).map((value) => Object(value).href ?? value)
  const inBody = nexts.find((value) => URL_START.test(String(value)))
  if (inBody) return linked(withFilters(inBody, url), url)
  if (missing <= 0) return null

  const stated = firstNumber(...valuesOf(fields, PAGE))
  const page = Number.isNaN(stated) ? pageOf(url) : stated
  const pages = firstNumber(...valuesOf(fields, PAGES))
  const hasMore = [...nexts, ...valuesOf(fields, HAS_MORE)].some(Boolean)
  const isNumbered =
    page < pages || firstNumber(...nexts) === page + 1 || (stated >= 0 && (hasMore || missing > 0))
  if (isNumbered) return numbered(url, page + 1, 'number')
  if (hasMore)
    throw new Error(`${url} has more pages, but gave no link to them. Set the option next.`)
  return pages >= 0 || nexts.length || /rel="?(first|last|prev)/i.test(links) ? null : undefined
}

/**
 * Kaminari and its like cut a list without a word, so only asking for the next page tells. No page
 * is longer than a full one, so one that is shorter than any before it must be the last.
 */
function mayBeFull(api: Api, listName: string, size: number): boolean {
  const isFull = size >= (api.longestPages.get(listName) ?? 0)
  if (isFull) api.longestPages.set(listName, size)
  return isFull
}

interface RowCounts {
  /** On this page. */
  size: number
  /** On all pages so far. */
  found: number
  /** What `totalOf` gave. */
  total: number
}

/** `listName` is the same for lists that the server pages alike. */
export function nextPage(
  api: Api,
  reply: Reply,
  listName: string,
  { size, found, total }: RowCounts,
): NextPage | undefined {
  const { next, style, query } = api.options
  const { body, response, url } = reply
  if (next) {
    const link = next(body, response)
    return link ? linked(link, url) : undefined
  }
  const missing = total - found
  const stated = statedNext(reply, missing)
  if (stated !== undefined) return stated ?? undefined
  const guess = numbered(url, pageOf(url) + 1, 'guess')
  if (api.style.pagesInSilence) return mayBeFull(api, listName, size) ? guess : undefined
  if (query?.page || missing > 0) return undefined
  // A bare `total` or `count` may be of something else, so only asking for the next page tells.
  const bareTotal = firstNumber(...valuesOf(pagingFields(reply), /^(total|count)$/))
  if (bareTotal > found) return { ...guess, total: bareTotal }
  if (style) return undefined
  // Rails adds this header to every answer.
  const isRails = response.headers.has('x-runtime')
  if (isRails && size === KAMINARI_PAGE) return guess
  if (process.env.NODE_ENV !== 'production') {
    const isRound = size >= 10 && size % 5 === 0
    // On a later page, the guess above has shown how long a full one is.
    const isSuspect = size === KAMINARI_PAGE || (isRails && isRound && pageOf(url) === 1)
    if (isSuspect) warnOfSilentPage(api, `${url} gave exactly ${size} rows`)
  }
  return undefined
}

const warned = /* @__PURE__ */ new WeakSet<Api>()

export function warnOfSilentPage(api: Api, sign: string): void {
  if (warned.has(api)) return
  warned.add(api)
  console.warn(
    `${sign}, which may be one page of several. If so, ` +
      "set the option style: 'rails' or next. If not, set next: () => null.",
  )
}
