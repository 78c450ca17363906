import type { Root } from 'mdast'
import { A, type Child, DIV, HEADER } from 'rubellite'
import { Icon } from './icon.js'
import { Prose } from './prose.js'

/** The README, with its title and first paragraph as a banner. */
export function Introduction({ children }: Root): Child {
  return [
    HEADER.banner(
      DIV(
        children.slice(0, 2).map(Prose),
        DIV.actions(
          A.button.primary({ href: 'guide/' }, 'Get started'),
          A.button({ href: '../' }, 'Try the playground'),
        ),
      ),
      Icon('gem'),
    ),
    children.slice(2).map(Prose),
  ]
}
