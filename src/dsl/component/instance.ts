import { untracked } from '@preact/signals-core'
import type { ComponentChildren } from 'preact'
import { isThenable } from '../../params/plain.js'
import { attempt } from '../../state/attempt.js'
import { toChild } from '../children.js'
import { Boundary } from '../loading/boundary.js'
import type { Props } from '../preact-internals.js'
import { View } from '../view.js'
import type { Blueprint, HookName, SelfBlock } from './definition.js'
import { Params } from './params.js'
import { Scope } from './scope.js'

/** One mounted component: runs its hooks and its render at the right moments. */
export class Instance extends View<Props> {
  readonly blueprint: Blueprint
  readonly self: object
  readonly params: Params
  isMounted = false
  #scope: Scope | undefined
  /** How many `before_mount` hooks have run. One may stop for data, and the rest then wait. */
  #hooksRun = 0
  #isSetUp = false
  /** A render that stopped for data is neither a mount nor an update. */
  #hasDrawn = false
  #hasNewProps = false

  constructor(props: Props, context: unknown, blueprint: Blueprint) {
    super(props, context)
    this.blueprint = blueprint
    this.self = new blueprint.Self(this)
    this.params = new Params(this, props)
    if (blueprint.loading || blueprint.rescues.length) this.#becomeBoundary()
  }

  override get label(): string {
    return this.blueprint.name
  }

  /** Made at its first use: many components have no state and no timers. */
  get scope(): Scope {
    this.#scope ??= new Scope(this)
    return this.#scope
  }

  draw(): ComponentChildren {
    const { blueprint } = this
    if (!this.#isSetUp) untracked(() => this.#setUp())
    if (this.isMounted) this.#runHooks('before_update')
    const output = toChild(blueprint.render(this.self))
    this.#hasDrawn = true
    return output
  }

  /** Runs a hook, timer or receiver. Whatever it throws, now or later, goes to a `rescue`. */
  protect(block: () => unknown): unknown {
    const { value, stopped, error, failures } = attempt(() => untracked(block), this)
    if (stopped) this.fail(error, failures)
    return this.#catchLater(value)
  }

  override componentWillReceiveProps(props: Props): void {
    this.#hasNewProps = this.params.receive(props, (next) => {
      if (this.#isSetUp) this.#runHooks('before_new_params', next)
    })
  }

  override shouldComponentUpdate(props: Props): boolean {
    return props === this.props || this.#hasNewProps
  }

  override componentDidMount(): void {
    this.componentDidUpdate()
  }

  override componentDidUpdate(): void {
    if (!this.#hasDrawn || !this.isLive) return
    this.#hasDrawn = false
    if (this.isMounted) {
      this.#runHooks('after_update')
      return
    }
    this.isMounted = true
    for (const hook of this.blueprint.after_mount ?? []) this.#runAfterMount(hook)
  }

  override componentWillUnmount(): void {
    // Its own `rescue` is going too, so errors from here on go outward.
    this.boundary = undefined
    if (this.isMounted) this.#runHooks('before_unmount')
    this.isMounted = false
    super.componentWillUnmount()
    this.#scope?.end()
  }

  #setUp(): void {
    const { state, before_mount = [] } = this.blueprint
    for (const [name, describe] of Object.entries(state)) {
      const { members } = this.scope
      if (Object.hasOwn(members, name)) continue
      Object.defineProperty(members, name, { ...describe(this), configurable: true })
    }
    for (const hook of before_mount.slice(this.#hooksRun)) {
      this.#catchLater(hook(this.self))
      this.#hooksRun++
    }
    for (const receive of this.blueprint.receivers) receive(this)
    this.#isSetUp = true
  }

  #runHooks(name: HookName, ...args: unknown[]): void {
    for (const hook of this.blueprint[name] ?? []) this.protect(() => hook(this.self, ...args))
  }

  #runAfterMount(hook: SelfBlock): void {
    const keep = (cleanup: unknown): void => {
      if (typeof cleanup === 'function') this.scope.own(() => cleanup())
    }
    const result = this.protect(() => hook(this.self))
    if (isThenable(result)) result.then(keep)
    else keep(result)
  }

  #catchLater(result: unknown): unknown {
    return isThenable(result) ? result.then(undefined, (error) => this.fail(error)) : result
  }

  #becomeBoundary(): void {
    const { self, blueprint } = this
    const { loading, rescues } = blueprint
    this.boundary = new Boundary(this)
    this.boundary.handlers = {
      loading: loading && { ...loading, fallback: () => loading.fallback(self) },
      rescues: rescues.map(({ kind, handler }) => ({
        kind,
        handler: (error, retry) => handler(self, error, retry),
      })),
    }
  }
}
