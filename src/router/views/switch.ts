import { signal } from '@preact/signals-core'
import { type ComponentChildren, h } from 'preact'
import { UiElement } from '../../dsl/element.js'
import type { GroupElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { buildTable, type RouteNode, type RouteTable } from '../routes/table.js'
import { blankPage, type MatchedRoute, type Page, type RouteScope } from '../transitions/page.js'
import type { RouteChild } from '../types/routes.js'
import { ROUTE_CONTEXT, routeContextOf } from './context.js'
import { OutletView } from './outlet-view.js'

/** Each render builds a new table. They count as the same if their paths and components are. */
function isSameTable(one: RouteTable, other: RouteTable): boolean {
  const partsOf = (table: RouteTable): unknown[] =>
    table
      .flatMap(({ nodes }) => nodes)
      .flatMap(({ id, mounts }) => [id, ...Object.values(mounts).filter(isComponent)])
  const [parts, otherParts] = [partsOf(one), partsOf(other)]
  return parts.length === otherParts.length && parts.every((part, at) => part === otherParts[at])
}

/** The same page with a new table's routes, whose hooks and titles see the new view's state. */
function withRoutesOf(table: RouteTable, page: Page): Page {
  const nodes = table.flatMap((candidate) => candidate.nodes)
  const renew = (node: RouteNode): RouteNode => nodes.find(({ id }) => id === node.id) ?? node
  for (const matched of page.matchedRoutes) matched.node = renew(matched.node)
  return { ...page, nodes: page.nodes.map(renew) }
}

/**
 * Adds a scope to the route around it, so that the router's navigations take its routes along.
 * The one that brought it here could not, so the scope first navigates to that URL by itself.
 */
class SwitchView extends View<{ routes: unknown[] }> {
  #scope: RouteScope | undefined

  override getChildContext(): object {
    const { navigator } = routeContextOf('Switch', this)
    return { [ROUTE_CONTEXT]: { navigator, scope: this.#scope } }
  }

  renderContent(): ComponentChildren {
    const { navigator, matched } = routeContextOf('Switch', this)
    if (!matched) throw new Error('Switch belongs in a component that a route mounts.')
    const table = buildTable(this.props.routes, navigator.options.components, matched.node)
    const routerPage = navigator.current
    this.#scope ??= this.#join(matched, table, routerPage)
    const scope = this.#scope
    const { isBlank, url } = scope.page.peek()
    const isBehind = (isBlank || url !== routerPage.url) && scope.startedFor !== routerPage
    const hasNewRoutes = !isSameTable(scope.table, table)
    scope.table = table
    if (isBehind || hasNewRoutes) {
      scope.startedFor = routerPage
      navigator.navigate(routerPage, 'visit', scope)
    }
    return h(OutletView, { name: MAIN })
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    const { navigator, matched } = routeContextOf('Switch', this)
    if (!matched || !this.#scope) return
    matched.switches.value = matched.switches.peek().filter((one) => one !== this.#scope)
    navigator.abort(this.#scope)
  }

  #join({ switches, directory }: MatchedRoute, table: RouteTable, routerPage: Page): RouteScope {
    // A server renders again with new views after each wait, and so does hydration.
    const earlier = switches.peek().find((one) => !one.isMounted && isSameTable(one.table, table))
    const scope = earlier ?? { table, directory, page: signal(blankPage(routerPage)) }
    scope.isMounted = this.isLive
    if (!earlier) switches.value = [...switches.peek(), scope]
    else if (this.isLive) scope.page.value = withRoutesOf(table, scope.page.peek())
    return scope
  }
}

/** Shows the route that matches the rest of the path, so that a section can own its routes. */
export function Switch(...routes: RouteChild[]): GroupElement
export function Switch(...routes: unknown[]): unknown {
  return new UiElement(SwitchView, { routes })
}
