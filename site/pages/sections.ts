import type { Section } from '../client/search-index.js'
import { textOf } from './markdown.js'
import type { Listing } from './page.js'

/** A page cut at each heading, for the search. Declarations are left out, since they repeat every name. */
export async function sectionsOf(listing: Listing): Promise<Section[]> {
  const sections: Section[] = []
  let exported = ''
  for (const node of (await listing.read()).children) {
    const last = sections.at(-1)
    if (node.type === 'heading') {
      const isTitle = node.depth === 1
      const heading = isTitle ? listing.title : textOf(node)
      if (node.depth < 4) exported = heading
      const isMember = !listing.file && node.depth === 4
      sections.push({
        url: listing.path + (isTitle ? '' : `#${node.data?.id}`),
        page: isTitle ? listing.part : isMember ? `${listing.title} › ${exported}` : listing.title,
        heading,
        text: '',
        code: '',
        isGenerated: !listing.file,
      })
    } else if (last && node.type !== 'code') last.text = `${last.text} ${textOf(node)}`.trim()
    else if (last && node.type === 'code' && !node.data?.links) last.code += ` ${textOf(node)}`
  }
  return sections
}
