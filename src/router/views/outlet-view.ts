import { type ComponentChildren, h } from 'preact'
import { toChild } from '../../dsl/children.js'
import { UiElement } from '../../dsl/element.js'
import type { GroupElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import type { RouteContext } from '../controls.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { type MatchedRoute, mainOutlet, type Page } from '../transitions/page.js'
import { type Converted, urlParams } from '../transitions/values.js'
import { ROUTE_CONTEXT, routeContextOf } from './context.js'
import { FailureView } from './failure-view.js'
import { showFallbackUntil } from './wait.js'

/** The next route below `matched` that mounts anything, and any failure on the way to it. */
function below({ matchedRoutes, failure }: Page, matched: MatchedRoute | undefined) {
  const depth = matched ? matchedRoutes.indexOf(matched) : -1
  const next = matchedRoutes.find(({ node }, position) => position > depth && mainOutlet(node))
  const isNear =
    failure && failure.depth > depth && (!next || failure.depth <= matchedRoutes.indexOf(next))
  return { next, failure: isNear ? failure : undefined }
}

/** Shows one of the mounts of the route below the one that it is in. */
export class OutletView extends View<{ name: string }> {
  renderContent(): ComponentChildren {
    const { name } = this.props
    const context = routeContextOf('Outlet', this)
    const { navigator, scope, matched } = context
    const page = scope.page.value
    if (page.isBlank) return showFallbackUntil(this, navigator.underWay())
    if (!page.nodes.length && !matched && name === MAIN) return h('h1', null, 'Page not found')
    const { next, failure } = below(page, matched)
    return [
      // With this key, a route that is entered again starts afresh.
      next?.mounts[name]
        ? h(MountView, { key: next, navigator, scope, matched: next, name })
        : null,
      failure?.outlet === name && h(FailureView, { key: failure, context, failure }),
    ]
  }
}

/** Shows one component of a matched route, and is the route context of all that it renders. */
class MountView extends View<Required<RouteContext> & { name: string }> {
  static readonly isRoute = true
  /** Always the same element, so that a layout does not render again when its child changes. */
  readonly #child = h(OutletView, { name: MAIN })
  readonly #converted: Converted = new Map()

  override getChildContext(): object {
    return { [ROUTE_CONTEXT]: this.props }
  }

  renderContent(): ComponentChildren {
    const { navigator, scope, matched, name } = this.props
    const page = scope.page.value
    const component = matched.mounts[name]
    if (!isComponent(component)) return null
    if (name === mainOutlet(matched.node)) matched.view = this
    const params = urlParams(component, page, matched.node, this.#converted)
    const { next, failure } = below(page, matched)
    if (next?.mounts[MAIN] || failure?.outlet === MAIN) params.children = this.#child
    const element = navigator.options.create_element?.(component, params)
    return toChild(element === undefined ? component(params) : element)
  }
}

/** Shows what the matched child route mounts under a name. Without one, it shows `children`. */
export function Outlet(name?: string): GroupElement
export function Outlet(name = MAIN): unknown {
  return new UiElement(OutletView, { name })
}
