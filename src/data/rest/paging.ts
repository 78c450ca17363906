/** Reads from an answer how many rows there are in all, and where the rest of them is. */
import { type Dictionary, isPlain } from '../../utils/objects.js'
import type { Api, Reply } from './http.js'

const NEXT_LINK = /<([^>]*)>[^<]*?;\s*rel=(?:"(?:[^"]* )?next[ "]|next\b)/i
const URL_START = /^(https?:\/\/|[/?])/

/** The fields of an envelope, with those of the parts that APIs keep their paging in. */
function pagingFields(body: unknown): Dictionary {
  if (!isPlain(body)) return {}
  const { meta, links, pagination } = body
  return Object.assign(
    {},
    ...[body, meta, Object(meta).pagination, pagination, links].filter(isPlain),
  )
}

/** The number of all rows, or NaN. A `total` or a `count` is trusted only beside other paging. */
export function totalOf({ options }: Api, { body, response }: Reply): number {
  if (options.total) return Number(options.total(body, response) ?? Number.NaN)
  const { headers } = response
  const { total_count, total, count, ...others } = pagingFields(body)
  const counted =
    headers.get('x-total-count') ??
    headers.get('total-count') ??
    total_count ??
    ('current_page' in others || 'per_page' in others ? total : undefined) ??
    ('next' in others && 'results' in others ? count : undefined)
  return Number(counted ?? Number.NaN)
}

function withPage(url: string, page: number): string {
  const next = new URL(url)
  next.searchParams.set('page', String(page))
  return next.href
}

const pageOf = (url: string): number => Number(new URL(url).searchParams.get('page') ?? 1)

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

/** The next page as an answer names it: `null` if it is the last, and `undefined` if it does not say. */
function statedNext({ body, response: { headers }, url }: Reply): string | null | undefined {
  const header = headers.get('link') ?? ''
  const linked = NEXT_LINK.exec(header)?.[1]
  if (linked) return linked

  const fields = pagingFields(body)
  const named = ['next', 'next_page_url', 'next_url', 'next_page'].filter((key) => key in fields)
  const values = named.map((key) => Object(fields[key]).href ?? fields[key])
  const link = values.find((value) => URL_START.test(String(value)))
  if (link) return withFilters(link, url)
  const pages =
    fields.total_pages ??
    fields.last_page ??
    headers.get('x-total-pages') ??
    headers.get('total-pages')
  const page = Number(fields.current_page ?? pageOf(url))
  if (pages !== null) return page < Number(pages) ? withPage(url, page + 1) : null
  const number = Number(fields.next_page ?? headers.get('x-next-page') ?? fields.next)
  if (number === page + 1) return withPage(url, number)

  if (fields.has_more === true || fields.next_cursor || values.some(Boolean)) {
    throw new Error(`${url} has more pages, but gave no link to them. Set the option next.`)
  }
  return named.length || /rel="?(first|last|prev)/i.test(header) ? null : undefined
}

/**
 * Kaminari and its like cut a list without a word, so only asking for the next page tells. No page
 * is longer than a full one, so one that is shorter than any before it must be the last.
 */
function guessedNext(api: Api, { url }: Reply, listName: string, size: number): string | undefined {
  const longest = api.longestPages.get(listName) ?? 0
  if (size < longest) return undefined
  api.longestPages.set(listName, size)
  return withPage(url, pageOf(url) + 1)
}

export interface NextPage {
  url: string
  /** True if there may be no such page. */
  isGuess: boolean
}

/** `listName` is the same for lists that the server pages alike. `size` is this page's. */
export function nextPage(
  api: Api,
  reply: Reply,
  listName: string,
  size: number,
  isComplete: boolean,
): NextPage | undefined {
  const { next } = api.options
  const link = next ? (next(reply.body, reply.response) ?? null) : statedNext(reply)
  if (link) {
    // Behind a proxy, links name an inner host. Credentials go to the API's own origin only.
    const { pathname, search } = new URL(link, reply.url)
    return { url: new URL(reply.url).origin + pathname + search, isGuess: false }
  }
  if (link !== undefined || isComplete) return undefined
  if (process.env.NODE_ENV !== 'production') warnOfSilentPage(api, reply, size)
  const url = api.style.pagesInSilence && guessedNext(api, reply, listName, size)
  return url ? { url, isGuess: true } : undefined
}

const KAMINARI_PAGE = 25
const warned = /* @__PURE__ */ new WeakSet<Api>()

function warnOfSilentPage(api: Api, reply: Reply, size: number): void {
  const { style, query } = api.options
  if (size !== KAMINARI_PAGE || style || query?.page || warned.has(api)) return
  if (!Number.isNaN(totalOf(api, reply))) return
  warned.add(api)
  console.warn(
    `${reply.url} gave exactly ${size} rows, which is one page of Kaminari's. If there may be ` +
      "more, set the option style: 'rails' or next. If not, set next: () => null.",
  )
}
