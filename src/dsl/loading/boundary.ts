import { signal } from '@preact/signals-core'
import { type ComponentChildren, h } from 'preact'
import type { Class } from '../../params/types.js'
import type { FailedLoad } from '../../state/tracked-run.js'
import { toChild } from '../children.js'
import { isRenderingToString } from '../preact-internals.js'
import { View } from '../view.js'
import { Failure } from './failure.js'
import { Guard } from './guard.js'
import { HiddenContent } from './hidden-content.js'
import { BOUNDARY } from './waiting.js'

export interface Rescue {
  /** Without one, it takes anything. */
  kind: Class | undefined
  handler: (error: unknown, retry: () => void) => unknown
}

/** What waiting and failing look like. */
export interface Handlers {
  loading?: { fallback: unknown; delay?: number | undefined } | undefined
  rescues?: readonly Rescue[] | undefined
}

const failedBoundaries = new Set<Boundary>()

/** Takes down every rescue on the page, and renders its content again. A navigation does this. */
export function recoverAll(): void {
  for (const boundary of [...failedBoundaries]) boundary.retry()
}

/** The state behind one `Try`: who below it is waiting, and what has failed. */
export class Boundary {
  handlers: Handlers = {}
  guard: Guard | undefined
  readonly #owner: View
  readonly #hiddenContent = new HiddenContent()
  readonly #waiting = new Set<object>()
  readonly #changes = signal(0)
  #failure: Failure | undefined
  #delay: ReturnType<typeof setTimeout> | undefined
  #isOverdue = false
  /** True while the content is what was last in sight, with no placeholder in it. */
  #isFitToShow = false

  constructor(owner: View) {
    this.#owner = owner
  }

  get hasFailed(): boolean {
    return !!this.#failure
  }

  get failure(): Failure | undefined {
    return this.#failure
  }

  get isWaiting(): boolean {
    return !!this.#waiting.size
  }

  /** The nearest boundary that has a fallback. */
  get forLoading(): Boundary | undefined {
    return this.handlers.loading ? this : this.#owner.context[BOUNDARY]?.forLoading
  }

  /** The fallback renders after the content, so it knows in the same pass how the content fared. */
  frame(content: ComponentChildren): ComponentChildren {
    return [h(Guard, { boundary: this }, content), h(Fallback, { boundary: this })]
  }

  setWaiting(wait: object, isWaiting: boolean): void {
    const wasWaiting = this.isWaiting
    if (isWaiting) this.#waiting.add(wait)
    else this.#waiting.delete(wait)
    if (wasWaiting === this.isWaiting) return
    // At once, so that `after_mount` in what has just arrived can focus and measure.
    if (wasWaiting && !this.#failure) this.#hiddenContent.open()
    this.#changed()
  }

  /** Takes the error if a handler matches it. */
  rescue(error: unknown, loads: FailedLoad[] = []): boolean {
    // A boundary that is leaving the page has nowhere to show a handler.
    if (!(this.#owner.isLive || isRenderingToString()) || !this.#rescueFor(error)) return false
    // One error shows at a time. A load keeps its own, but any other would be lost.
    if (this.#failure && !loads.length && this.#failure.error !== error) console.error(error)
    this.#failure ??= new Failure(error)
    this.#failure.add(loads)
    if (this.#owner.isLive) failedBoundaries.add(this)
    this.guard?.forceUpdate()
    this.#changed()
    return true
  }

  retry(): void {
    this.#failure?.reload()
    this.recover()
  }

  /** Takes the rescue down, and renders the content again. */
  recover(): void {
    failedBoundaries.delete(this)
    this.#failure = undefined
    this.#isFitToShow = false
    this.#hiddenContent.open()
    this.#owner.invalidate()
  }

  /** Hears that the content holds a placeholder, which must not be seen during a delay either. */
  notePlaceholder(): void {
    if (!this.#isFitToShow) return
    this.#isFitToShow = false
    this.#changed()
  }

  /** What shows in place of the content, if anything. */
  renderFallback(): unknown {
    this.#changes.value
    const failure = this.#failure
    if (failure) {
      const rescue = this.#rescueFor(failure.error)
      if (rescue && !failure.isOver) return rescue.handler(failure.error, () => this.retry())
      this.recover()
    }
    const { fallback, delay } = this.handlers.loading ?? {}
    if (!this.isWaiting) {
      this.stopDelay()
      return null
    }
    if (!delay) this.#isOverdue = true
    if (this.#isOverdue) return typeof fallback === 'function' ? fallback() : fallback
    if (!this.#owner.isLive) return null
    this.#delay ??= setTimeout(() => {
      this.#isOverdue = true
      this.#changed()
    }, delay)
    return null
  }

  /** During a delay, earlier content stays in sight, but placeholders and a first load do not. */
  updateVisibility(): void {
    const hides = this.isWaiting && (this.#isOverdue || !this.#isFitToShow)
    if (this.guard && (this.#failure || hides)) this.#hiddenContent.close(this.guard)
    else {
      this.#hiddenContent.open()
      this.#isFitToShow = true
    }
  }

  stopDelay(): void {
    clearTimeout(this.#delay)
    this.#delay = undefined
    this.#isOverdue = false
  }

  dispose(): void {
    failedBoundaries.delete(this)
    this.stopDelay()
    this.#hiddenContent.open()
  }

  #rescueFor(error: unknown): Rescue | undefined {
    return this.handlers.rescues?.find(({ kind }) => !kind || error instanceof kind)
  }

  #changed(): void {
    this.#changes.value = this.#changes.peek() + 1
  }
}

/** Shows the fallback or the rescue. It stands outside the guard, so its own trouble goes outward. */
class Fallback extends View<{ boundary: Boundary }> {
  renderContent(): ComponentChildren {
    return toChild(this.props.boundary.renderFallback())
  }

  override componentDidMount(): void {
    this.props.boundary.updateVisibility()
  }

  override componentDidUpdate(): void {
    this.props.boundary.updateVisibility()
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    this.props.boundary.dispose()
  }
}
