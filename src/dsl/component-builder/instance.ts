import { untracked } from '@preact/signals-core'
import type { ComponentChildren } from 'preact'
import { afterRender } from '../../state/after-render.js'
import { currentRun, type FailedLoad, runTracked } from '../../state/tracked-run.js'
import { isShallowEqual, isThenable } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { toChild } from '../children.js'
import { Boundary } from '../loading/boundary.js'
import { type Props, walkNodes } from '../preact-internals.js'
import { View } from '../view.js'
import type { ComponentDefinition, HookName, SelfBlock } from './definition.js'
import { InstanceScope } from './instance-scope.js'
import { Params } from './params.js'
import { createSelf } from './self.js'

/** One mounted component: runs its hooks and its render at the right moments. */
export class Instance extends View<Props> {
  readonly definition: ComponentDefinition
  readonly self: object
  readonly params: Params
  isMounted = false
  #scope: InstanceScope | undefined
  /** How many `before_mount` hooks have run. One may stop for data, and the rest then wait. */
  #hooksRun = 0
  #isSetUp = false
  /** A render that stopped for data is neither a mount nor an update. */
  #hasRendered = false
  #hasNewProps = false

  constructor(props: Props, context: unknown, definition: ComponentDefinition) {
    super(props, context)
    this.definition = definition
    this.self = createSelf(this)
    this.params = new Params(this, props)
    this.setUpBoundary()
    if (this.isLive) checks?.register(definition, this)
  }

  override get label(): string {
    return this.definition.name
  }

  /** Made at its first use: many components have no state and no timers. */
  get scope(): InstanceScope {
    this.#scope ??= new InstanceScope(this)
    return this.#scope
  }

  renderContent(): ComponentChildren {
    const { definition } = this
    if (!this.#isSetUp) untracked(() => this.#setUp())
    if (this.isMounted) this.#runHooks('before_update')
    const { render } = definition
    const output = toChild(checks ? checks.output(render, this.self) : render(this.self))
    this.#hasRendered = true
    return output
  }

  firstElement(): Element | null {
    let first: Element | null = null
    walkNodes(this, (node) => {
      if ('tagName' in node) first ??= node
    })
    return first
  }

  /** Runs a hook, timer or receiver. Whatever it throws, now or later, goes to a `rescue`. */
  protect(block: () => unknown, onRetry?: () => void): unknown {
    const { value, stopped, error, failures } = runTracked(() => untracked(block), this)
    if (stopped) this.#failHook(error, onRetry, failures)
    return this.#catchLater(value, onRetry)
  }

  override componentWillReceiveProps(props: Props): void {
    this.#hasNewProps = this.params.receive(props, (next) => {
      if (this.#isSetUp) this.#runHooks('before_new_params', next)
      if (this.boundary?.hasFailed) this.boundary.recover()
    })
  }

  override shouldComponentUpdate(props: Props): boolean {
    return props === this.props || this.#hasNewProps
  }

  /** Whether these props differ from its own in nothing but their handlers. */
  isUnchangedBy(next: Props): boolean {
    const { definition, props } = this
    if (this.isStale || definition.gathersOthers) return false
    for (const { name } of definition.params) if (!Object.is(props[name], next[name])) return false
    return props.children === next.children || isShallowEqual(props.children, next.children)
  }

  override componentDidMount(): void {
    this.componentDidUpdate()
  }

  override componentDidUpdate(): void {
    if (!this.#hasRendered || !this.isLive) return
    this.#hasRendered = false
    if (this.isMounted) {
      this.#runHooks('after_update')
      return
    }
    this.isMounted = true
    this.definition.after_mount?.forEach(this.#runAfterMount, this)
  }

  override componentWillUnmount(): void {
    checks?.unregister(this.definition, this)
    // Its own `rescue` is going too, so errors from here on go outward.
    this.boundary = undefined
    if (this.isMounted) this.#runHooks('before_unmount')
    this.isMounted = false
    super.componentWillUnmount()
    this.#scope?.end()
  }

  /** Adds the members of `state` that it does not have yet. */
  setUpState(): void {
    const { state } = this.definition
    for (const name in state) {
      const { members } = this.scope
      if (Object.hasOwn(members, name)) continue
      const member = state[name]?.(this)
      // A first value that was made from a placeholder would stay for good.
      if (currentRun?.waits) throw currentRun.waits[0]
      Object.defineProperty(members, name, { ...member, configurable: true })
    }
  }

  /** Makes the component its own `Try`, if it has a fallback or a rescue. */
  setUpBoundary(): void {
    const { self, definition } = this
    const { loading, rescues } = definition
    if (!loading && !rescues.length && !this.boundary) return
    this.boundary ??= new Boundary(this)
    this.boundary.handlers = {
      loading: loading && { ...loading, fallback: () => loading.fallback(self) },
      rescues: rescues.map(({ kind, handler }) => ({
        kind,
        handler: (error, retry) => handler(self, error, retry),
      })),
    }
  }

  #setUp(): void {
    const { before_mount, receivers } = this.definition
    this.setUpState()
    before_mount?.slice(this.#hooksRun).forEach(this.#runBeforeMount, this)
    for (const receive of receivers) receive(this)
    this.#isSetUp = true
  }

  #runBeforeMount(hook: SelfBlock): void {
    const again = (): unknown => this.protect(() => hook(this.self), again)
    this.#catchLater(hook(this.self), again)
    this.#hooksRun++
  }

  #runHooks(name: HookName, ...args: unknown[]): void {
    this.definition[name]?.forEach((hook) => void this.protect(() => hook(this.self, ...args)))
  }

  #runAfterMount(hook: SelfBlock): void {
    const keep = (cleanup: unknown): void => {
      if (typeof cleanup === 'function') this.scope.own(() => cleanup())
    }
    const result = this.protect(
      () => hook(this.self),
      () => this.#runAfterMount(hook),
    )
    if (isThenable(result)) result.then(keep)
    else keep(result)
  }

  #catchLater(result: unknown, onRetry?: () => void): unknown {
    return isThenable(result)
      ? result.then(undefined, (error) => this.#failHook(error, onRetry))
      : result
  }

  /** An instance outlives its own rescue, so `retry` must run the hook that mounting would have. */
  #failHook(error: unknown, onRetry?: () => void, loads: FailedLoad[] = []): void {
    const reload = (): void => afterRender(() => this.isLive && onRetry?.())
    this.fail(error, this.boundary && onRetry ? [...loads, { failed: true, reload }] : loads)
  }
}
