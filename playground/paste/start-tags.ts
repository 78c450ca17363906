// Reads and mends start tags in the text, before a parser has had its say.

/** A comment, an element whose content is plain text, or a start tag. The last two give a name and attributes. */
const TOKEN =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea|title)\b([^>]*[^/>])?>[\s\S]*?(?:<\/\1|$)|<([a-z][^\s/>]*)((?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*)>?/gi
const QUOTED = /=\s*("[^"]*"|'[^']*')/g
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i
/** In `<a href=/docs/>`, the slash is part of the value. */
const ENDS_IN_SLASH = /(^|["'\s]|\s[^\s=]+)\/$/

/** Each start tag, with the quoted values of its attributes emptied. */
export function startTagsIn(markup: string): { name: string; attributes: string }[] {
  return Array.from(markup.matchAll(TOKEN)).flatMap((found) => {
    const [name, attributes = ''] = found.slice(found[1] ? 1 : 3)
    return name ? { name, attributes: attributes.replace(QUOTED, '=""') } : []
  })
}

/** Whoever writes `<span />` means an empty element. HTML would put the siblings in it. */
export function closeEmptyTags(markup: string): string {
  return markup.replace(TOKEN, (token, _, __, name?: string, attributes = '') => {
    const isEmpty =
      name && !VOID.test(name) && attributes.endsWith('/') && ENDS_IN_SLASH.test(attributes)
    return isEmpty ? `<${name}${attributes.slice(0, -1)}></${name}>` : token
  })
}
