/**
 * A custom element changes its own markup, and a user changes that of a `<details>`. Hydration can
 * tell that from a mismatch only if it knows how the server wrote them.
 */

import type { WrittenTag } from './page-data.js'
import { unescapeHtml } from './special-text.js'

/** What the browser finds no elements in. */
const INERT = /<!--.*?-->|<(script|style|noscript|template)[\s>].*?<\/\1>/gis
const START_TAG = /<(details|[a-z]\w*-[^\s/>]*)(\s(?:"[^"]*"|[^">])*)?>(<\/\1>)?/gi
const ATTRIBUTE = /([^\s=/]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g

/** The `<details>` and custom elements in some markup, in order. */
export function writtenTags(html: string): WrittenTag[] {
  const tags = html.replace(INERT, ' ').matchAll(START_TAG)
  return Array.from(tags, ([, name = '', text = '', endTag]) => {
    const attributes = new Map<string, string>()
    for (const [, attribute = '', ...value] of text.matchAll(ATTRIBUTE)) {
      attributes.set(attribute.toLowerCase(), unescapeHtml(value.join('')))
    }
    return { name: name.toLowerCase(), attributes, isEmpty: !!endTag }
  })
}
