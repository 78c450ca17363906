import { Component, type ComponentChildren, type ErrorInfo } from 'preact'
import type { FailedLoad } from '../../state/tracked-run.js'
import {
  beforeNextRender,
  catchPromises,
  isRenderingToString,
  raiseFrom,
  type VirtualNode,
  vnodeOf,
} from '../preact-internals.js'
import { skipUnchanged } from '../skip-unchanged.js'
import type { Boundary } from './boundary.js'
import { BOUNDARY, startWaiting } from './waiting.js'

/** Holds a boundary's content, and passes on to the boundary whatever is thrown inside. */
export class Guard extends Component<{ boundary: Boundary }> {
  /** Its vnode from its last render. */
  #last: VirtualNode | undefined

  override componentWillMount(): void {
    this.props.boundary.guard = this
    catchPromises(this, (promise, thrower) => this.#suspend(thrower, promise))
  }

  override getChildContext(): object {
    return { [BOUNDARY]: this.props.boundary }
  }

  override componentDidCatch(error: unknown, info: ErrorInfo & { failures?: FailedLoad[] }): void {
    if (!this.props.boundary.rescue(error, info.failures)) throw error
  }

  render(): ComponentChildren {
    const last = this.#last
    if (!isRenderingToString()) this.#last = vnodeOf(this)
    return this.props.boundary.hasFailed ? null : skipUnchanged(this.props.children, last)
  }

  /** Waits on behalf of a component that is not ours, until it renders again or goes away. */
  #suspend(thrower: Component<unknown, unknown>, promise: PromiseLike<unknown>): void {
    const fail = (error: unknown): void => raiseFrom(thrower, error, {})
    beforeNextRender(thrower, startWaiting(thrower, this.props.boundary, [promise], fail))
  }
}
