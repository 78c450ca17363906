import { createPath, parsePath } from 'history'
import { type Page, stateOf } from '../transitions/page.js'
import { fillPath, resolveUrl, searchOf } from '../transitions/urls.js'
import type { Nested } from '../types/paths.js'
import type { RouterOptions } from '../types/router.js'
import type { Redirect, RedirectOptions } from '../types/routes.js'
import { declare } from './builders.js'
import { checkKeys, type Definition, labelOf, refuse } from './definition.js'
import { patternOf } from './pattern.js'
import type { RouteNode } from './table.js'

/** All that comes before a query or a fragment. The `?` of `:id?` starts neither. */
const PATH_PART = /^([^?#]|\?(?=[/?#]|$))+/

/** Where a redirect leads from a page. The query and the fragment go along, unless it has its own. */
function redirectUrl(
  { to = '', query }: RedirectOptions,
  page: Page,
  parent: string,
  options: RouterOptions,
): string {
  const state = stateOf(page)
  const { location, params } = page
  const origin = { location: () => location, directory: parent }
  const target =
    typeof to === 'string' ? to.replace(PATH_PART, (path) => fillPath(path, params)) : to(state)
  const given = typeof query === 'function' ? query(state) : query
  return createPath({
    ...location,
    ...parsePath(resolveUrl(target, origin, options)),
    ...(given && { search: searchOf(given, options) }),
  })
}

function checkTarget(node: RouteNode, { to }: RedirectOptions): void {
  if (typeof to === 'function') return
  const subject = labelOf(node)
  if (typeof to !== 'string') refuse(subject, 'redirects nowhere. Give it { to } or .to(…)')
  const names = patternOf(node.pattern).keys.map(({ name }) => name)
  for (const [, name = ''] of to.matchAll(/(?:^|\/)[:*]([$\p{IDC}]+)/gu)) {
    if (!names.includes(name)) refuse(subject, `redirects to "${to}", but has no param "${name}"`)
  }
}

/** Implements the public `Redirect`. */
class RedirectBuilder {
  readonly definition: Definition
  readonly #options: RedirectOptions

  constructor(route: Definition, options: RedirectOptions) {
    checkKeys(labelOf(route), options, ['to', 'query'])
    this.#options = options
    this.definition = {
      ...route,
      redirect: {
        check: (node) => checkTarget(node, options),
        urlFrom: (page, parent, router) => redirectUrl(options, page, parent, router),
      },
    }
  }

  to(to: NonNullable<RedirectOptions['to']>): RedirectBuilder {
    return new RedirectBuilder(this.definition, { ...this.#options, to })
  }

  query(query: NonNullable<RedirectOptions['query']>): RedirectBuilder {
    return new RedirectBuilder(this.definition, { ...this.#options, query })
  }
}

/** Sends one path to another: `redirect('messages/:id', { to: '/mail/:id' })`. */
export function redirect<const Path extends string>(
  from: Path,
  options?: RedirectOptions,
): Redirect<Nested<Path, never>>
export function redirect(from: string, options?: RedirectOptions): unknown {
  return new RedirectBuilder(declare({ path: from }, {}).definition, { ...options })
}

/** Sends a route's own path to another: `index_redirect({ to: 'inbox' })`. */
export function index_redirect(options?: RedirectOptions): Redirect<''>
export function index_redirect(options?: RedirectOptions): unknown {
  return new RedirectBuilder(declare({ isIndex: true }, {}).definition, { ...options })
}
