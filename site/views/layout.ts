import type { Root } from 'mdast'
import {
  A,
  ARTICLE,
  BODY,
  BUTTON,
  component,
  DIV,
  FOOTER,
  HEAD,
  HEADER,
  HTML,
  LINK,
  MAIN,
  META,
  NAV,
  P,
  SCRIPT,
  SPAN,
  TITLE,
  typed,
} from 'rubellite'
import { Search } from '../client/search.js'
import { ThemeButton } from '../client/theme-button.js'
import { nodesOf, textOf } from '../pages/markdown.js'
import { type Listing, topFrom } from '../pages/page.js'
import { Icon } from './icon.js'
import { Introduction } from './introduction.js'
import { Island } from './island.js'
import { Neighbours, Outline, Sidebar, SiteLinks } from './navigation.js'
import { contentOf } from './prose.js'

const FAVICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Cpath fill='%23d4246a' d='M7 3h10l5 6-10 13L2 9z'/%3E%3C/svg%3E"

const Masthead = (top: string) =>
  HEADER.masthead(
    A.skip({ href: '#main' }, 'Skip to the content'),
    BUTTON.icon_button.menu({ popovertarget: 'sidebar', aria: { label: 'Menu' } }, Icon('menu')),
    A.brand({ href: top }, Icon('gem'), 'Rubellite', SPAN(' manual')),
    Island('Search', Search({ top }), { top }),
    NAV({ aria: { label: 'Site' } }, SiteLinks(top)),
    Island('ThemeButton', ThemeButton()),
  )

/** A whole document. */
export const Layout = component('Layout')
  .param('listing', typed<Listing>())
  .param('listings', typed<Listing[]>())
  .param('tree', typed<Root>())
  .param('headScript', String)
  .render(({ params: { listing, listings, tree, headScript } }) => {
    const { path, title, part, group, file } = listing
    const top = topFrom(path)
    const [opening] = nodesOf(tree, 'paragraph')
    const markdown = file?.startsWith('docs/') && top + file.slice('docs/'.length)
    return HTML(
      { lang: 'en' },
      HEAD(
        META({ charset: 'utf-8' }),
        META({ name: 'viewport', content: 'width=device-width, initial-scale=1' }),
        TITLE(path ? `${title} · Rubellite` : 'Rubellite manual'),
        opening && META({ name: 'description', content: textOf(opening) }),
        LINK({ rel: 'icon', href: FAVICON }),
        SCRIPT(headScript),
        LINK({ rel: 'stylesheet', href: `${top}assets/styles.css` }),
        SCRIPT({ type: 'module', src: `${top}assets/manual.js` }),
      ),
      BODY(
        Masthead(top),
        DIV.columns(
          Sidebar(listing, listings),
          MAIN(
            { id: 'main', class: { introduction: !path, reference: !file } },
            path && Outline(tree),
            ARTICLE(
              path ? [P.place(part, group && ` › ${group}`), contentOf(tree)] : Introduction(tree),
              Neighbours(listing, listings),
              FOOTER.colophon(
                markdown && A({ href: markdown }, 'This page as Markdown'),
                A({ href: `${top}llms.txt` }, 'llms.txt'),
                SPAN('Written and prerendered with Rubellite'),
              ),
            ),
          ),
        ),
      ),
    )
  })
