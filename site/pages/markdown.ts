import Slugger from 'github-slugger'
import type { Nodes, Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table'
import { gfmTable } from 'micromark-extension-gfm-table'

/** Each node of a type, in the order of the page. */
export function nodesOf<Type extends Nodes['type']>(tree: Nodes, type: Type) {
  const all = (node: Nodes): Nodes[] => [
    node,
    ...('children' in node ? node.children.flatMap(all) : []),
  ]
  return all(tree).filter((node): node is Extract<Nodes, { type: Type }> => node.type === type)
}

const INLINE_PARENTS = ['paragraph', 'heading', 'tableCell', 'strong', 'emphasis', 'link']

/** A node's words, with a space between blocks. */
export function textOf(node: Nodes): string {
  if (!('children' in node)) return 'value' in node ? node.value.replace(/\s+/g, ' ') : ''
  return node.children.map(textOf).join(INLINE_PARENTS.includes(node.type) ? '' : ' ')
}

/** Headings get the ids that GitHub gives them, so that a link works in both places. */
export function parse(markdown: string): Root {
  const tree = fromMarkdown(markdown, {
    extensions: [gfmTable()],
    mdastExtensions: [gfmTableFromMarkdown()],
  })
  const slugger = new Slugger()
  for (const heading of nodesOf(tree, 'heading'))
    heading.data = { id: slugger.slug(textOf(heading)) }
  return tree
}
