import type { ComponentChildren } from 'preact'
import { Instance } from '../dsl/component-builder/instance.js'
import type { Props, VirtualNode } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import type { View, ViewDriver } from '../dsl/view.js'
import type { Loader } from '../state/loader.js'
import { replay, type TrackedRun } from '../state/tracked-run.js'
import { Tracker } from '../state/tracker.js'
import { Addresses } from './addresses.js'
import { type Pass, renderPass } from './pass.js'

/** A view that lives from pass to pass, and renders again only when it would in a browser. */
class KeptView implements ViewDriver {
  readonly view: View<Props>
  readonly type: VirtualNode['type']
  readonly key: unknown
  isStale = true
  /** The last pass in which it rendered. */
  renderedIn = 0
  #last: TrackedRun<ComponentChildren> | undefined
  readonly #tree: LiveTree
  readonly #tracker: Tracker

  constructor({ type, key, props }: VirtualNode, tree: LiveTree) {
    this.type = type
    this.key = key
    // Only the vnodes of views have a place in the tree.
    this.view = new (type as new (props: Props) => View<Props>)(props)
    this.view.driver = this
    this.#tree = tree
    this.#tracker = new Tracker(this.view)
  }

  invalidate(): void {
    this.isStale = true
    this.#tree.wake()
  }

  readonly renderContent = (): ComponentChildren => {
    // preact-render-to-string takes an instance that it did not make for one that is mounted.
    if (!this.#last) this.view.componentWillMount?.()
    if (this.isStale || !this.#last) this.#last = this.#run()
    return replay(this.#last)
  }

  #run(): TrackedRun<ComponentChildren> {
    this.isStale = false
    this.renderedIn = this.#tree.passes
    const result = this.#tracker.run(this.view.renderContent)
    for (const wait of result.waits ?? []) {
      wait.then(
        () => this.#last === result && this.invalidate(),
        (error: unknown) => {
          Object.assign(result, { stopped: true, error, waits: undefined })
          this.#tree.wake()
        },
      )
    }
    return result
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
          if (views.get(place.parent?.path ?? '')?.renderedIn === this.passes)
            kept.receive(vnode.props)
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
