import { createPath, parsePath } from 'history'
import type { RouterOptions } from '../types/router.js'
import type { RedirectOptions } from '../types/routes.js'
import { type Page, stateOf } from './page.js'
import { fillPath, resolveUrl, searchOf } from './urls.js'

/** All that comes before a query or a fragment. The `?` of `:id?` starts neither. */
const PATH_PART = /^([^?#]|\?(?=[/?#]|$))+/

/** Where a redirect leads from a page. The query and the fragment go along, unless it has its own. */
export function redirectUrl(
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
