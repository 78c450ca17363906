/** Which tags of several `Head`s count. A server and a browser decide it alike. */

export const HEAD_TAGS = /^(title|meta|link|script|style|base)$/

/** Stands around a `Head`'s children in a string, until they are taken out. */
export const HEAD_MARK = 'rubellite-head'

/** As much of an element as is needed here. */
export interface HeadTag {
  readonly localName: string
  readonly outerHTML: string
  readonly textContent: string | null
  getAttribute(name: string): string | null
}

/** How many components, and how many elements, are around a `Head`. */
export type Depth = readonly [components: number, elements: number]

export interface HeadContent<Tag> {
  readonly depth: Depth
  readonly tags: readonly Tag[]
}

const META_NAMES = ['name', 'property', 'http-equiv', 'itemprop']

/** Tags with the same name say the same thing, so one takes the other's place. */
export function nameOf(tag: HeadTag): string {
  const { localName } = tag
  const read = (name: string): string => tag.getAttribute(name) ?? ''
  if (localName === 'title' || localName === 'base') return localName
  if (localName === 'meta') {
    if (read('charset')) return 'charset'
    const kind = META_NAMES.find(read)
    if (kind) return `${kind} ${read(kind).toLowerCase()} ${read('media')}`
  }
  if (localName === 'link') {
    const rel = read('rel').toLowerCase().replace('shortcut ', '')
    if (/^(canonical|manifest|icon|prev|next)$/.test(rel)) return rel
    if (rel === 'alternate' && read('hreflang')) return `${rel} ${read('hreflang')}`
  }
  return read('id') ? `#${read('id')}` : tag.outerHTML
}

/** A title or a `META` whose value is missing must not put out an outer one. */
function hasValue(tag: HeadTag): boolean {
  if (tag.localName === 'title') return Boolean(tag.textContent)
  const isNamed = tag.localName === 'meta' && META_NAMES.some((name) => tag.getAttribute(name))
  return !isNamed || tag.getAttribute('content') !== null
}

/**
 * For each name, the tags of the innermost `Head` that has it, or of the last among equals. One
 * `Head` may have several of a name, such as `og:image`. Outer tags come first, as style sheets must.
 */
export function winningTags<Tag extends HeadTag>(heads: Iterable<HeadContent<Tag>>): Tag[] {
  const byName = new Map<string, Tag[]>()
  const outermostFirst = [...heads].sort(
    ({ depth: one }, { depth: other }) => one[0] - other[0] || one[1] - other[1],
  )
  for (const { tags } of outermostFirst) {
    const own = new Map<string, Tag[]>()
    for (const tag of tags.filter(hasValue)) {
      own.set(nameOf(tag), [...(own.get(nameOf(tag)) ?? []), tag])
    }
    for (const [name, same] of own) byName.set(name, name === 'title' ? same.slice(-1) : same)
  }
  return [...byName.values()].flat()
}
