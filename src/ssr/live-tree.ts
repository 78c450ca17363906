import { Instance } from '../dsl/component-builder/instance.js'
import type { Props, VirtualNode } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import type { View } from '../dsl/view.js'
import type { Loader } from '../state/loader.js'
import { replay, type TrackedRun } from '../state/tracked-run.js'
import { Tracker } from '../state/tracker.js'
import { Addresses } from './addresses.js'
import { type Pass, renderPass } from './pass.js'

/** A view that lives from pass to pass, and draws again only when it would in a browser. */
class KeptView {
  readonly view: View<Props>
  readonly type: VirtualNode['type']
  readonly key: unknown
  isStale = true
  /** The last pass in which it drew. */
  drewIn = 0
  #last: TrackedRun<ReturnType<View['renderContent']>> | undefined
  readonly #tracker: Tracker

  constructor({ type, key, props }: VirtualNode, tree: LiveTree) {
    this.type = type
    this.key = key
    // Only the vnodes of views have a place in the tree.
    const view = new (type as new (props: Props) => View<Props>)(props)
    const draw = view.renderContent.bind(view)
    this.view = view
    this.#tracker = new Tracker(view)
    // preact-render-to-string takes an instance that it did not make for one that is mounted.
    view.componentWillUpdate = () => this.#last ?? view.componentWillMount?.()
    view.invalidate = () => {
      this.isStale = true
      tree.wake()
    }
    view.renderContent = () => {
      if (this.isStale || !this.#last) {
        this.isStale = false
        this.drewIn = tree.passes
        const result = this.#tracker.run(draw)
        const settled = (): unknown => this.#last === result && view.invalidate()
        for (const wait of result.waits ?? []) {
          wait.then(settled, (error: unknown) => {
            Object.assign(result, { stopped: true, error, waits: undefined })
            tree.wake()
          })
        }
        this.#last = result
      }
      return replay(this.#last)
    }
  }

  get isWaiting(): boolean {
    return !!this.#last?.waits
  }

  receive(props: Props): void {
    const { view } = this
    if (props === view.props) return
    view.componentWillReceiveProps?.(props, view.context)
    this.isStale ||= view.shouldComponentUpdate?.(props, view.state, view.context) ?? true
  }

  dispose(): void {
    this.#tracker.dispose()
    this.view.componentWillUnmount()
    if (this.view instanceof Instance) {
      for (const loader of this.view.scope.loaders.values()) loader.dispose()
    }
  }
}

/** Renders again and again with the same instances, until all that they load has arrived. */
export class LiveTree {
  passes = 0
  /** Each `.load` by its address, including those of components that have gone. */
  readonly loads = new Map<string, { loader: Loader<unknown>; owner: Instance }>()
  /** Call it when another pass is worthwhile. */
  wake = (): void => {}
  readonly #content: Child
  #views = new Map<string, KeptView>()

  constructor(content: Child) {
    this.#content = content
  }

  get isStale(): boolean {
    return [...this.#views.values()].some(({ isStale }) => isStale)
  }

  /** The names of the components that are missing data. */
  get waiting(): string[] {
    const views = [...this.#views.values()].filter(({ isWaiting }) => isWaiting)
    return [...new Set(views.map(({ view }) => view.label))]
  }

  render(): Pass {
    const addresses = new Addresses()
    const old = this.#views
    const views = new Map<string, KeptView>()
    this.#views = views
    this.passes++
    try {
      return renderPass(this.#content, (vnode) => {
        const place = addresses.visit(vnode)
        if (!place) return undefined
        let kept = old.get(place.path)
        if (kept?.type === vnode.type && kept.key === vnode.key) {
          old.delete(place.path)
          // Other libraries' components run in every pass, so new props from them mean nothing.
          if (views.get(place.parent?.path ?? '')?.drewIn === this.passes) kept.receive(vnode.props)
        } else kept = new KeptView(vnode, this)
        views.set(place.path, kept)
        return kept.view
      })
    } finally {
      for (const gone of old.values()) gone.dispose()
      this.#listLoads()
    }
  }

  dispose(): void {
    for (const kept of this.#views.values()) kept.dispose()
  }

  #listLoads(): void {
    for (const [path, { view: owner }] of this.#views) {
      if (!(owner instanceof Instance)) continue
      for (const [name, loader] of owner.scope.loaders)
        this.loads.set(`${path}:${name}`, { loader, owner })
    }
  }
}
