import { type ComponentChildren, h } from 'preact'
import { toChild } from '../../dsl/children.js'
import { lineageOf } from '../../dsl/preact-internals.js'
import { View } from '../../dsl/view.js'
import type { Navigator } from '../navigator.js'
import { MAIN } from '../routes/definition.js'
import { routing } from '../routing.js'
import { ROUTE_CONTEXT } from './context.js'
import { OutletView } from './outlet-view.js'

/** The root of what a router shows. While it is mounted, the router listens to its history. */
export class RouterView extends View<{ navigator: Navigator }> {
  override getChildContext(): object {
    const { navigator } = this.props
    return { [ROUTE_CONTEXT]: { navigator, scope: navigator.root } }
  }

  override componentWillMount(): void {
    const { navigator } = this.props
    routing().mounted = navigator
    navigator.rescuer = undefined
    navigator.view = this
    navigator.start()
  }

  renderContent(): ComponentChildren {
    const { render } = this.props.navigator.options
    const content = h(OutletView, { name: MAIN })
    if (!render) return content
    // As a block, so that `current_route()` finds this router.
    return toChild(() => {
      const wrapped = render(content)
      return wrapped === undefined ? content : wrapped
    })
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    const { navigator } = this.props
    if (navigator.view !== this) return
    // Under a rescue it goes on listening, since the next navigation brings it back.
    for (const above of lineageOf(this)) {
      if (!(above instanceof View && above.isLive && above.boundary?.hasFailed)) continue
      navigator.rescuer = above
      return
    }
    navigator.stop()
  }
}
