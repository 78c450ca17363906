import type { Heading, Nodes, Parents, Table } from 'mdast'
import {
  A,
  BLOCKQUOTE,
  BR,
  type Child,
  CODE,
  DIV,
  EM,
  H1,
  H2,
  H3,
  H4,
  H5,
  H6,
  HR,
  IMG,
  LI,
  OL,
  P,
  STRONG,
  TABLE,
  TBODY,
  TD,
  TH,
  THEAD,
  TR,
  UL,
} from 'rubellite'
import { nodesOf, textOf } from '../pages/markdown.js'
import { CodeBlock } from './code-block.js'

const HEADINGS = { 1: H1, 2: H2, 3: H3, 4: H4, 5: H5, 6: H6 }
/** Shorter text needs no more than one line. */
const MAX_UNBROKEN_LENGTH = 24

export const contentOf = ({ children }: Parents): Child => children.map(Prose)

function heading(node: Heading): Child {
  const id = node.data?.id
  const isPlain = node.depth === 1 || nodesOf(node, 'link').length > 0
  return HEADINGS[node.depth](
    { id },
    isPlain ? contentOf(node) : A({ href: `#${id}` }, contentOf(node)),
  )
}

/** On a phone, a table of `figures` scrolls. In any other, cells are stacked, each with its `label`. */
function table({ children: [head, ...rows], align }: Table): Child {
  const columns = head?.children ?? []
  const labels = columns.map((cell) => (columns.length > 2 && textOf(cell)) || undefined)
  const classOf = (index: number) => align?.[index] ?? undefined
  const cells = rows.flatMap((row) => row.children.slice(1))
  const figures = cells.every((cell) => textOf(cell).length <= MAX_UNBROKEN_LENGTH)
  return DIV.table(
    { class: { figures }, tabindex: 0 },
    TABLE(
      THEAD(
        TR(
          columns.map((cell, index) =>
            cell.children.length ? TH({ class: classOf(index) }, contentOf(cell)) : TD(),
          ),
        ),
      ),
      TBODY(
        rows.map((row) =>
          TR(
            row.children.map((cell, index) =>
              TD({ class: classOf(index), data: { label: labels[index] } }, contentOf(cell)),
            ),
          ),
        ),
      ),
    ),
  )
}

/** Markdown's tree as elements. */
export function Prose(node: Nodes): Child {
  switch (node.type) {
    case 'text':
      return node.value
    case 'inlineCode':
      return CODE({ class: { long: node.value.length > MAX_UNBROKEN_LENGTH } }, node.value)
    case 'strong':
      return STRONG(contentOf(node))
    case 'emphasis':
      return EM(contentOf(node))
    case 'link':
      return node.url ? A({ href: node.url }, contentOf(node)) : contentOf(node)
    case 'image':
      return IMG({ src: node.url, alt: node.alt ?? '' })
    case 'break':
      return BR()
    case 'thematicBreak':
      return HR()
    case 'paragraph':
      return P(contentOf(node))
    case 'blockquote':
      return BLOCKQUOTE(contentOf(node))
    case 'list':
      return node.ordered ? OL({ start: node.start ?? 1 }, contentOf(node)) : UL(contentOf(node))
    case 'listItem':
      return LI(contentOf(node))
    case 'heading':
      return heading(node)
    case 'table':
      return table(node)
    case 'code':
      return CodeBlock(node)
    default:
      return 'children' in node && contentOf(node)
  }
}
