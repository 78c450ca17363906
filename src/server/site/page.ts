import type { Prerendered } from '../../ssr/prerender.js'
import { compress, encodingFor } from './compression.js'

const APP = '<!-- app -->'
const TITLE = /<title\b[^>]*>.*?<\/title>/is
const HEAD_END = /<\/head>/i
const BODY_END = /(<\/body>|$)/i

/** Puts a prerendered page into the text of `index.html`. */
function fillTemplate(template: string, { html, head, title, data }: Prerendered): string {
  const [before = '', after, ...more] = template.split(APP)
  if (after === undefined || more.length || !HEAD_END.test(before)) {
    throw new Error(
      `index.html needs a </head>, and then one ${APP} inside the element that hydrate gets: ` +
        `<div id="app">${APP}</div>.`,
    )
  }
  // The head goes in last, and through a function, so that no text of the page's is read as a pattern.
  const untitled = title === undefined ? before : before.replace(TITLE, '')
  return (
    untitled.replace(HEAD_END, (end) => head + end) +
    html +
    after.replace(BODY_END, (end) => data + end)
  )
}

export async function respondWithPage(
  request: Request,
  template: string,
  page: Prerendered,
): Promise<Response> {
  const { redirect, errors } = page
  // No crawler or monitor should take an apology for the page.
  const status = errors.length && !redirect ? 500 : page.status
  // A page is one user's, so nothing may keep it.
  const headers = new Headers({ 'cache-control': 'no-store' })
  if (redirect) {
    headers.set('location', redirect)
    return new Response(null, { status, headers })
  }
  const text = fillTemplate(template, page)
  const encoding = encodingFor(request)
  headers.set('content-type', 'text/html; charset=utf-8')
  if (encoding) headers.set('content-encoding', encoding)
  return new Response(encoding ? await compress(text, encoding, 4) : text, { status, headers })
}
