/** A `Head` renders its children in place, inside a mark. They are then taken out of the string. */
import { h } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { HEAD_MARK, type HeadContent, type HeadTag, winningTags } from '../components/head/tags.js'
import { mendSpecialText, unescapeHtml } from './special-text.js'

/** A mark with no other inside it. Text and attributes have their `<` escaped, and cannot forge one. */
const MARKED = new RegExp(
  `<${HEAD_MARK} id="(\\d+),(\\d+)">((?:(?!<${HEAD_MARK} ).)*?)</${HEAD_MARK}>`,
  'gs',
)
const TAG = /<(meta|link|base)( [^<]*)?>|<([\w-]+)((?:"[^"]*"|[^">])*)>(.*?)<\/\3>/gs
/** An empty attribute is written as its name alone. */
const ATTRIBUTE = / ([^\s=/]+)(?:="([^"]*)")?/g
const PAIRED = /^(title|script|style)$/

interface HeadMarkup extends HeadTag {
  readonly textContent: string
}

export type Heads = HeadContent<HeadMarkup>[]

function tagsIn(markup: string): HeadMarkup[] {
  return [...markup.matchAll(TAG)].flatMap(([outerHTML, lone, own, paired = '', others, text]) => {
    if (!lone && !PAIRED.test(paired)) return []
    const pairs = [...(own ?? others ?? '').matchAll(ATTRIBUTE)]
    const values = new Map(pairs.map(([, name, value = '']) => [name?.toLowerCase(), value]))
    const getAttribute = (name: string): string | null => values.get(name) ?? null
    return [{ localName: lone ?? paired, outerHTML, getAttribute, textContent: text ?? '' }]
  })
}

/** Parts a page's markup from its `Head`s. Call it before special text is mended. */
export function takeHeads(marked: string): { html: string; heads: Heads } {
  const heads: Heads = []
  let html = marked
  let count: number
  do {
    count = heads.length
    html = html.replace(MARKED, (_, components: string, elements: string, markup: string) => {
      heads.push({ depth: [Number(components), Number(elements)], tags: tagsIn(markup) })
      return ''
    })
  } while (heads.length > count)
  return { html, heads }
}

/** The page's title, and the markup for its head, between comments by which the browser finds it. */
export function renderHead(
  heads: Heads,
  routeTitle: string | undefined,
): { head: string; title: string | undefined } {
  const winners = winningTags(heads)
  const own = winners.find(({ localName }) => localName === 'title')
  const title = own ? unescapeHtml(own.textContent) : routeTitle
  const markup =
    (title === undefined ? '' : renderToString(h('title', null, title))) +
    mendSpecialText(winners.map((tag) => (tag === own ? '' : tag.outerHTML)).join(''))
  return { head: markup && `<!--${HEAD_MARK}-->${markup}<!--/${HEAD_MARK}-->`, title }
}
