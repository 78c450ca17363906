import { computed } from '@preact/signals-core'
import type { ComponentChildren } from 'preact'
import { takeProps } from '../../dsl/children.js'
import { createTag } from '../../dsl/create-tag.js'
import type { UiElement } from '../../dsl/element.js'
import type { Props } from '../../dsl/preact-internals.js'
import { A } from '../../dsl/tags/html.js'
import type { Child, FirstChild, IfCalled, TagElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import { isPlain } from '../../utils/objects.js'
import { routeChecks } from '../checks.js'
import { preventSecondEntry } from '../history/other-routers.js'
import type { Navigator } from '../navigator.js'
import { preload } from '../routes/lazy.js'
import { matchPath } from '../routes/table.js'
import { scopesIn } from '../transitions/page.js'
import { type ParsedUrl, parseUrl } from '../transitions/urls.js'
import type { Destination, RegisteredPaths } from '../types/paths.js'
import type { LinkProps } from '../types/router.js'
import type { To } from '../types/state.js'
import { routeContextOf } from './context.js'

type Settings = Pick<LinkProps, 'active_class' | 'exact' | 'replace' | 'preload'> & { to: To }

const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i

/** Letter case makes no difference to a pattern's text, but does to the value of a param. */
function startsWithPath(navigator: Navigator, current: string, path: string): boolean {
  if (current.startsWith(path)) return true
  if (current.slice(0, path.length).toLowerCase() !== path.toLowerCase()) return false
  const { table } =
    scopesIn(navigator.root).findLast(({ page }) => page.value.nodes.length) ?? navigator.root
  const paramsAt = (at: string): string => JSON.stringify(matchPath(table, at).params)
  return paramsAt(path + current.slice(path.length)) === paramsAt(current)
}

/** Whether the current URL is a link's, or below it. A query or a fragment counts if the link has one. */
function compareUrls(link: ParsedUrl, navigator: Navigator): 'at' | 'below' | undefined {
  const { path = '', query, location } = link
  const { current } = navigator
  const agrees =
    (!location.hash || location.hash === current.location.hash) &&
    Object.keys(query).every((key) => `${query[key]}` === `${current.query[key]}`)
  if (!agrees || !current.path || !startsWithPath(navigator, current.path, path)) return undefined
  if (path.length === current.path.length) return 'at'
  return path === '/' ? undefined : 'below'
}

function isForBrowser(event: MouseEvent, anchor: Element): boolean {
  const { button, metaKey, ctrlKey, shiftKey, altKey } = event
  const isModified = !!button || metaKey || ctrlKey || shiftKey || altKey
  const target = anchor.getAttribute('target') || '_self'
  return isModified || target !== '_self' || anchor.hasAttribute('download')
}

function preloadAt(navigator: Navigator, { path = '' }: ParsedUrl): void {
  for (const { table } of scopesIn(navigator.root)) preload(matchPath(table, path).nodes)
}

class LinkView extends View<Props & { settings: Settings }> {
  /** Makes `.on` listen to DOM events. */
  static readonly tagName = 'a'

  renderContent(): ComponentChildren {
    const { settings, ...props } = this.props
    const { to, active_class, exact, replace } = settings
    const { navigator, matched } = routeContextOf('Link', this)
    if (typeof to === 'string' && ELSEWHERE.test(navigator.adapter.shorten(to))) {
      return anchor(props, { href: to })
    }
    // Through computeds, so that a navigation renders only the links that it changes.
    const url = computed(() => navigator.resolve(to, matched?.directory)).value
    const target = parseUrl(url, null, navigator.options)
    const state = computed(() => {
      const found = compareUrls(target, navigator)
      return found === 'below' && (exact || !active_class) ? undefined : found
    }).value
    const element = anchor(props, {
      href: navigator.adapter.href(url),
      class: [props.class, state && active_class],
      'aria-current': props['aria-current'] ?? (state === 'at' ? 'page' : undefined),
    }).on('click', (given) => {
      // A click's handler gets a mouse event, on this anchor.
      const event = given as MouseEvent & { currentTarget: HTMLAnchorElement }
      if (event.defaultPrevented || isForBrowser(event, event.currentTarget)) return
      event.preventDefault()
      if (navigator.adapter.isInWindow) preventSecondEntry(event, event.currentTarget.href)
      navigator.go(to, { replace }, matched?.directory)
    })
    if (settings.preload === false) return element
    return element.on(['mouseenter', 'focus'], () => preloadAt(navigator, target))
  }
}

/** A tag as it is at run time, where `Link`'s own signature has done the checking. */
type MakeElement = (...args: unknown[]) => UiElement

const plainAnchor = A as unknown as MakeElement
const linkAnchor = /* @__PURE__ */ createTag('a', LinkView) as unknown as MakeElement

/** The user's props have been applied already. The link's own go through the same checks. */
function anchor({ ref, ...props }: Props, own: Props): UiElement {
  const element = plainAnchor({ ...own, ref })
  element.props = { ...props, ...element.props }
  return element
}

/**
 * A real `A` that navigates without a page load.
 *
 * @example
 * Link('/inbox', { active_class: 'current' }, 'Inbox')
 * Link({ path: '/users/:id', params: { id: 7 } }, 'Ada')
 */
export function Link<Path extends string, Mark = never>(
  to: Destination<Path, RegisteredPaths>,
  props?: LinkProps | IfCalled<Mark, FirstChild>,
  ...children: Child[]
): TagElement<HTMLAnchorElement>
export function Link(to: unknown, ...args: unknown[]): unknown {
  if (typeof to !== 'string' && !isPlain(to)) {
    throw new TypeError(routeChecks?.badTarget(to) ?? 'Link needs a path.')
  }
  const { active_class, exact, replace, preload, ...props } = takeProps(args) ?? {}
  const element = linkAnchor(props, ...args)
  element.props.settings = { to, active_class, exact, replace, preload }
  return element
}
