import { type Signal, signal } from '@preact/signals-core'
import { type ComponentChildren, h } from 'preact'
import { UiElement } from '../../dsl/element.js'
import type { GroupElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import type { Work } from '../../operations/drive.js'
import type { Navigator } from '../navigator.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { buildTable, type RouteNode, type RouteTable } from '../routes/table.js'
import { Navigation } from '../transitions/navigation.js'
import { blankPage, type MatchedRoute, type Page, type RouteScope } from '../transitions/page.js'
import type { RouteChild } from '../types/routes.js'
import { ROUTE_CONTEXT, routeContextOf } from './context.js'
import { OutletView } from './outlet-view.js'

/** Tells route tables apart by their paths and their components. */
function isSameTable(one: RouteTable, other: RouteTable): boolean {
  const partsOf = (table: RouteTable): unknown[] =>
    table
      .flatMap(({ nodes }) => nodes)
      .flatMap(({ id, mounts }) => [id, ...Object.values(mounts).filter(isComponent)])
  const [parts, otherParts] = [partsOf(one), partsOf(other)]
  return parts.length === otherParts.length && parts.every((part, at) => part === otherParts[at])
}

/** The stage of a `Switch`. Once it has caught up, the router's navigations take it along. */
class Section implements RouteScope {
  table: RouteTable
  readonly directory: string
  readonly page: Signal<Page>
  /** False while only renders to a string have shown it. */
  isMounted = false
  readonly #navigator: Navigator
  /** The router's page that it last set out for, and the journey there while that lasts. */
  #goal: Page | undefined
  #navigation: Navigation | undefined

  constructor(navigator: Navigator, { directory }: MatchedRoute, table: RouteTable) {
    this.#navigator = navigator
    this.directory = directory
    this.table = table
    this.page = signal(blankPage(navigator.page.peek()))
  }

  /** Takes this render's routes, and sets out if it is not showing the router's URL with them. */
  update(table: RouteTable): void {
    const goal = this.#navigator.page.value
    const { isBlank, url } = this.page.peek()
    const isBehind = (isBlank || url !== goal.url) && goal !== this.#goal
    const hasNewRoutes = !isSameTable(this.table, table)
    this.table = table
    if (!isBehind && !hasNewRoutes) return
    this.halt()
    this.#goal = goal
    this.#navigation = new Navigation(goal, this.#navigator.options, this.#navigator.redirectedFrom)
    this.#navigator.run(this.#navigation, this.#catchUp(this.#navigation))
  }

  /** Hands the page to a new view, so that its hooks and titles see that view's state. */
  handOver(table: RouteTable): void {
    const nodes = new Map(table.flatMap((entry) => entry.nodes).map((node) => [node.id, node]))
    const renew = (node: RouteNode): RouteNode => nodes.get(node.id) ?? node
    const page = this.page.peek()
    const matchedRoutes = page.matchedRoutes.map((matched) => ({
      ...matched,
      node: renew(matched.node),
    }))
    this.page.value = { ...page, nodes: page.nodes.map(renew), matchedRoutes }
  }

  halt(): void {
    const navigation = this.#navigation
    this.#navigation = undefined
    navigation?.abort()
  }

  *#catchUp(navigation: Navigation): Work<void> {
    const navigator = this.#navigator
    const changes = yield* navigation.run(this, navigation.target)
    const isRedirected = !changes.length && !navigation.signal.aborted
    // This may be the middle of a render, which is no time to navigate.
    if (isRedirected) yield Promise.resolve()
    if (this.#navigation !== navigation || navigator.page.peek() !== this.#goal) return
    this.#navigation = undefined
    // A hook cancelled, but the router is already here: there is no old page to stay on.
    if (navigation.signal.aborted) this.page.value = { ...blankPage(this.#goal), isBlank: false }
    else if (isRedirected && !navigator.newest) {
      navigator.travel(navigation.target, 'redirect', navigation.chain.slice(0, -1))
    }
    navigator.finish(navigation, changes)
  }
}

class SwitchView extends View<{ routes: unknown[] }> {
  #section: Section | undefined

  override getChildContext(): object {
    return {
      [ROUTE_CONTEXT]: {
        navigator: routeContextOf('Switch', this).navigator,
        scope: this.#section,
      },
    }
  }

  renderContent(): ComponentChildren {
    const { navigator, matched } = routeContextOf('Switch', this)
    if (!matched) throw new Error('Switch belongs in a component that a route mounts.')
    const table = buildTable(this.props.routes, navigator.options.components, matched.node)
    this.#section ??= this.#join(navigator, matched, table)
    this.#section.update(table)
    return h(OutletView, { name: MAIN })
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    const { matched } = routeContextOf('Switch', this)
    if (matched)
      matched.sections.value = matched.sections.peek().filter((one) => one !== this.#section)
    this.#section?.halt()
  }

  #join(navigator: Navigator, matched: MatchedRoute, table: RouteTable): Section {
    const sections = matched.sections.peek()
    // A server renders again with new views after each wait, and so does hydration.
    const earlier = sections.find(
      (one): one is Section =>
        one instanceof Section && !one.isMounted && isSameTable(one.table, table),
    )
    const section = earlier ?? new Section(navigator, matched, table)
    section.isMounted = this.isLive
    if (!earlier) matched.sections.value = [...sections, section]
    else if (this.isLive) section.handOver(table)
    return section
  }
}

/** Shows the route that matches the rest of the path, so that a section can own its routes. */
export function Switch(...routes: RouteChild[]): GroupElement
export function Switch(...routes: unknown[]): unknown {
  return new UiElement(SwitchView, { routes })
}
