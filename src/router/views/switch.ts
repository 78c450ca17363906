import { type Signal, signal } from '@preact/signals-core'
import { type ComponentChildren, h } from 'preact'
import { UiElement } from '../../dsl/element.js'
import type { GroupElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import type { Work } from '../../operations/drive.js'
import type { Navigator } from '../navigator.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { buildTable, type RouteNode, type Table } from '../routes/table.js'
import { Journey } from '../transitions/journey.js'
import { blankPage, type Level, type Page, type Stage } from '../transitions/page.js'
import type { RouteChild } from '../types/grammar.js'
import { OutletView } from './outlet-view.js'
import { SCOPE, scopeOf } from './scope.js'

/** Tells route tables apart by their paths and their components. */
function isSameTable(one: Table, other: Table): boolean {
  const partsOf = (table: Table): unknown[] =>
    table
      .flatMap(({ nodes }) => nodes)
      .flatMap(({ id, mounts }) => [id, ...Object.values(mounts).filter(isComponent)])
  const [parts, otherParts] = [partsOf(one), partsOf(other)]
  return parts.length === otherParts.length && parts.every((part, at) => part === otherParts[at])
}

/** The stage of a `Switch`. Once it has caught up, the router's navigations take it along. */
class Section implements Stage {
  table: Table
  readonly directory: string
  readonly page: Signal<Page>
  /** False while only renders to a string have shown it. */
  isMounted = false
  readonly #navigator: Navigator
  /** The router's page that it last set out for, and the journey there while that lasts. */
  #goal: Page | undefined
  #journey: Journey | undefined

  constructor(navigator: Navigator, { directory }: Level, table: Table) {
    this.#navigator = navigator
    this.directory = directory
    this.table = table
    this.page = signal(blankPage(navigator.page.peek()))
  }

  /** Takes this render's routes, and sets out if it is not showing the router's URL with them. */
  update(table: Table): void {
    const goal = this.#navigator.page.value
    const { isBlank, url } = this.page.peek()
    const isBehind = (isBlank || url !== goal.url) && goal !== this.#goal
    const hasNewRoutes = !isSameTable(this.table, table)
    this.table = table
    if (!isBehind && !hasNewRoutes) return
    this.halt()
    this.#goal = goal
    this.#journey = new Journey(goal, this.#navigator.options, this.#navigator.trail)
    this.#navigator.run(this.#journey, this.#catchUp(this.#journey))
  }

  /** Hands the page to a new view, so that its hooks and titles see that view's state. */
  handOver(table: Table): void {
    const nodes = new Map(table.flatMap((entry) => entry.nodes).map((node) => [node.id, node]))
    const renew = (node: RouteNode): RouteNode => nodes.get(node.id) ?? node
    const page = this.page.peek()
    const levels = page.levels.map((level) => ({ ...level, node: renew(level.node) }))
    this.page.value = { ...page, nodes: page.nodes.map(renew), levels }
  }

  halt(): void {
    const journey = this.#journey
    this.#journey = undefined
    journey?.abort()
  }

  *#catchUp(journey: Journey): Work<void> {
    const navigator = this.#navigator
    const moves = yield* journey.travel(this, journey.place)
    const isRedirected = !moves.length && !journey.signal.aborted
    // This may be the middle of a render, which is no time to navigate.
    if (isRedirected) yield Promise.resolve()
    if (this.#journey !== journey || navigator.page.peek() !== this.#goal) return
    this.#journey = undefined
    // A hook cancelled, but the router is already here: there is no old page to stay on.
    if (journey.signal.aborted) this.page.value = { ...blankPage(this.#goal), isBlank: false }
    else if (isRedirected && !navigator.newest) {
      navigator.travel(journey.place, 'redirect', journey.chain.slice(0, -1))
    }
    navigator.finish(journey, moves)
  }
}

class SwitchView extends View<{ routes: unknown[] }> {
  #section: Section | undefined

  override getChildContext(): object {
    return { [SCOPE]: { navigator: scopeOf('Switch', this).navigator, stage: this.#section } }
  }

  renderContent(): ComponentChildren {
    const { navigator, level } = scopeOf('Switch', this)
    if (!level) throw new Error('Switch belongs in a component that a route mounts.')
    const table = buildTable(this.props.routes, navigator.options.components, level.node)
    this.#section ??= this.#join(navigator, level, table)
    this.#section.update(table)
    return h(OutletView, { name: MAIN })
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    const { level } = scopeOf('Switch', this)
    if (level) level.sections.value = level.sections.peek().filter((one) => one !== this.#section)
    this.#section?.halt()
  }

  #join(navigator: Navigator, level: Level, table: Table): Section {
    const sections = level.sections.peek()
    // A server renders again with new views after each wait, and so does hydration.
    const earlier = sections.find(
      (one): one is Section =>
        one instanceof Section && !one.isMounted && isSameTable(one.table, table),
    )
    const section = earlier ?? new Section(navigator, level, table)
    section.isMounted = this.isLive
    if (!earlier) level.sections.value = [...sections, section]
    else if (this.isLive) section.handOver(table)
    return section
  }
}

/** Shows the route that matches the rest of the path, so that a section can own its routes. */
export function Switch(...routes: RouteChild[]): GroupElement
export function Switch(...routes: unknown[]): unknown {
  return new UiElement(SwitchView, { routes })
}
