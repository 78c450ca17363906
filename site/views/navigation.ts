import type { Root } from 'mdast'
import { A, BUTTON, type Child, DETAILS, DIV, H2, H3, LI, NAV, SMALL, SUMMARY, UL } from 'rubellite'
import { nodesOf, textOf } from '../pages/markdown.js'
import { type Listing, topFrom } from '../pages/page.js'
import { Icon } from './icon.js'

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)]

export const SiteLinks = (top: string): Child => [
  A({ href: `${top}../` }, 'Playground'),
  A({ href: `${top}../examples/` }, 'Examples'),
]

/** On a phone it is a popover, which needs no script. */
export function Sidebar(current: Listing, listings: Listing[]): Child {
  const top = topFrom(current.path)
  const link = (page: Listing) =>
    LI(
      A(
        { href: top + page.path, aria: { current: page === current ? 'page' : undefined } },
        page.title,
      ),
    )
  const groups = (pages: Listing[]) =>
    distinct(pages.map(({ group }) => group)).map((name) => [
      name && H3(name),
      UL(pages.filter(({ group }) => group === name).map(link)),
    ])
  return NAV.sidebar(
    { id: 'sidebar', popover: 'auto', aria: { label: 'Manual' } },
    DIV.sidebar_head(
      SiteLinks(top),
      BUTTON.icon_button(
        { popovertarget: 'sidebar', aria: { label: 'Close the menu' } },
        Icon('close'),
      ),
    ),
    distinct(listings.map(({ part }) => part)).map((name) => [
      H2(name),
      groups(listings.filter(({ part }) => part === name)),
    ]),
  )
}

/** The page's headings: beside it on a wide screen, and folded above it on a narrow one. */
export function Outline(tree: Root): Child {
  const headings = nodesOf(tree, 'heading').filter(({ depth }) => depth === 2 || depth === 3)
  const links = () =>
    UL(
      headings.map((one) =>
        LI({ class: { inner: one.depth === 3 } }, A({ href: `#${one.data?.id}` }, textOf(one))),
      ),
    )
  return (
    headings.length > 1 &&
    NAV.outline(
      { aria: { label: 'On this page' } },
      DIV.beside(H2('On this page'), links()),
      DETAILS.above(SUMMARY('On this page'), links()),
    )
  )
}

export function Neighbours(current: Listing, listings: Listing[]): Child {
  const index = listings.indexOf(current)
  const link = (rel: string, label: string, page?: Listing) =>
    page && A({ rel, href: topFrom(current.path) + page.path }, SMALL(label), ' ', page.title)
  return NAV.neighbours(
    { aria: { label: 'Previous and next page' } },
    link('prev', 'Previous', listings[index - 1]),
    link('next', 'Next', listings[index + 1]),
  )
}
