import { type ComponentChildren, h } from 'preact'
import { toChild } from '../../dsl/children.js'
import { View } from '../../dsl/view.js'
import type { Scope } from '../controls.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { type Level, mainOutlet, type Page } from '../transitions/page.js'
import { type Converted, urlParams } from '../transitions/values.js'
import { FailureView } from './failure-view.js'
import { SCOPE, scopeOf } from './scope.js'
import { offerWait } from './wait.js'

/** What lies below a level: the next level that mounts anything, and a failure on the way there. */
function below({ levels, failure }: Page, level: Level | undefined) {
  const depth = level ? levels.indexOf(level) : -1
  const next = levels.find(({ node }, position) => position > depth && mainOutlet(node))
  const isNear =
    failure && failure.depth > depth && (!next || failure.depth <= levels.indexOf(next))
  return { next, failure: isNear ? failure : undefined }
}

/** Shows one of the mounts of the route below its scope. */
export class OutletView extends View<{ name: string }> {
  renderContent(): ComponentChildren {
    const { name } = this.props
    const scope = scopeOf('Outlet', this)
    const { navigator, stage, level } = scope
    const page = stage.page.value
    if (page.isBlank) return offerWait(this, navigator.underWay())
    if (!page.nodes.length && !level && name === MAIN) return h('h1', null, 'Page not found')
    const { next, failure } = below(page, level)
    return [
      // A level is its own key, so a route that is entered again starts afresh.
      next?.mounts[name] ? h(MountView, { key: next, navigator, stage, level: next, name }) : null,
      failure?.outlet === name && h(FailureView, { key: failure, scope, failure }),
    ]
  }
}

/** Shows one component of one level, and is the scope of all that it renders. */
class MountView extends View<Required<Scope> & { name: string }> {
  /** Always the same element, so that a layout does not render again when its child changes. */
  readonly #child = h(OutletView, { name: MAIN })
  readonly #converted: Converted = new Map()

  override getChildContext(): object {
    return { [SCOPE]: this.props }
  }

  renderContent(): ComponentChildren {
    const { navigator, stage, level, name } = this.props
    const page = stage.page.value
    const component = level.mounts[name]
    if (!isComponent(component)) return null
    if (name === mainOutlet(level.node)) level.view = this
    const params = urlParams(component, page, level.node, this.#converted)
    const { next, failure } = below(page, level)
    if (next?.mounts[MAIN] || failure?.outlet === MAIN) params.children = this.#child
    const { create_element } = navigator.options
    return toChild(create_element ? create_element(component, params) : component(params))
  }
}
