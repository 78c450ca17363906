import { Component, type ComponentChildren, h } from 'preact'
import type { Boundary } from '../dsl/loading/boundary.js'
import { BOUNDARY, startWaiting } from '../dsl/loading/waiting.js'
import { isThenable } from '../utils/objects.js'

const DISCARD = Symbol()

/** Renders after the content, and throws it away if the fallback is to show. A string cannot hide. */
function DiscardIfHidden({ boundary }: { boundary: Boundary }): null {
  if (boundary.isWaiting || boundary.hasFailed) throw DISCARD
  return null
}

/** Takes the place of a boundary's guard while rendering to a string. */
export class ServerGuard extends Component<{ boundary: Boundary }> {
  /** Whether the content was left out. */
  isBlank = false
  /** Ends the wait for a promise that another library's component threw. */
  stopWaiting: (() => void) | undefined

  /** The error that a rescue shows, unless the app expects it by naming its class. */
  get unexpectedErrors(): unknown[] {
    const { failure, handlers } = this.props.boundary
    const isExpected = handlers.rescues?.some(({ kind }) => kind && failure?.error instanceof kind)
    return failure && !isExpected ? [failure.error] : []
  }

  override getChildContext(): object {
    return { [BOUNDARY]: this.props.boundary }
  }

  override componentDidCatch(error: unknown): void {
    const { boundary } = this.props
    if (isThenable(error)) this.stopWaiting = startWaiting(this, boundary, [error], () => {})
    else if (error !== DISCARD && !boundary.rescue(error)) throw error
    this.isBlank = true
  }

  render(): ComponentChildren {
    const { boundary, children } = this.props
    this.isBlank ||= boundary.hasFailed
    return this.isBlank ? null : [children, h(DiscardIfHidden, { boundary })]
  }
}
