import { Component, type ComponentChildren } from 'preact'
import { type FailedLoad, hasFailed, runTracked, type TrackedRun } from '../state/tracked-run.js'
import { type Reader, Tracker } from '../state/tracker.js'
import { isThenable } from '../utils/objects.js'
import { checks } from './checks/index.js'
import { keepFocusInMoves } from './focus.js'
import type { Boundary } from './loading/boundary.js'
import { BOUNDARY, startWaiting } from './loading/waiting.js'
import {
  isRenderingToString,
  lineageOf,
  raiseFrom,
  type VirtualNode,
  vnodeOf,
} from './preact-internals.js'
import { keepAll, skipUnchanged } from './skip-unchanged.js'
import { giveUpOn } from './uncaught.js'

/** Stands in for Preact where nothing renders a view again by itself, as in a prerender. */
export interface ViewDriver {
  invalidate(): void
  /** Gives the view's content, which it may have kept from an earlier pass. */
  renderContent: () => ComponentChildren
}

/** The method of an error that may deal with itself, ahead of any `rescue`. It says whether it did. */
export const HANDLE = Symbol()

/** Preact copies state before it changes any, so all views can start with the same. */
const NO_STATE = {}

/**
 * A Preact component that renders again when state that it read changes, and that tells the
 * boundaries above it about its loads and errors. Blocks, components, rows and fields are views.
 * It has no private methods, which would make each view larger.
 */
export abstract class View<Props = unknown> extends Component<Props, unknown> implements Reader {
  override state = NO_STATE
  /** Set by a view that is its own `Try`. */
  declare boundary?: Boundary | undefined
  declare driver?: ViewDriver
  /** Missing after unmount, and on a server, where no unmount would ever unsubscribe it. */
  tracker = isRenderingToString() ? undefined : new Tracker(this)
  /** What it waits for, while its output holds placeholders. */
  declare placeholderWaits?: PromiseLike<unknown>[] | undefined
  /** True until it has run, and from when it must run again. */
  isStale = true
  /** The last whole output, where the tree may not hold it: in a boundary, and on a server. */
  declare output?: ComponentChildren
  /** Its vnode from its last render, which holds what it rendered. */
  #last: VirtualNode | undefined
  #stopWaiting: (() => void) | undefined

  /** Makes the output. What it reads is tracked, and it may throw. */
  abstract renderContent(): ComponentChildren

  get label(): string {
    return checks?.ownerOf(this) ?? 'A block'
  }

  /** False on a server and after unmount. */
  get isLive(): boolean {
    return !!this.tracker
  }

  invalidate(): void {
    if (this.driver) this.driver.invalidate()
    else this.forceUpdate()
  }

  override forceUpdate(callback?: () => void): void {
    this.isStale = true
    super.forceUpdate(callback)
  }

  /** Runs `renderContent`, and tells the boundaries above of its loads and its error. */
  run(): TrackedRun<ComponentChildren> {
    if (this.tracker) keepFocusInMoves()
    this.isStale = false
    const result = runTracked(this.driver?.renderContent ?? this.renderContent, this, this.tracker)
    if (result.stopped && !result.failures) result.waits ??= waitsAbove(this)
    const failed = hasFailed(result)
    // Output that stays in place keeps its placeholders.
    if (this.placeholderWaits || (result.waits && !result.stopped)) {
      this.placeholderWaits = failed ? undefined : result.waits
    }
    // The new wait starts before the old one ends, so that the fallback stays up in between.
    const stopWaiting = this.#stopWaiting
    this.#stopWaiting = result.waits && !failed ? wait(this, result.waits) : undefined
    stopWaiting?.()
    if (result.waits && !result.stopped) nearestBoundary(this)?.forLoading?.notePlaceholder()
    if (failed) this.fail(result.error, result.failures)
    return result
  }

  /** A render that stopped leaves the last output in place, and with it the state of its children. */
  render(): ComponentChildren {
    const { stopped, value } = this.run()
    if (this.boundary || !this.tracker) {
      if (!stopped) this.output = value
      return this.boundary ? this.boundary.frame(this.output) : this.output
    }
    const last = this.#last
    this.#last = vnodeOf(this)
    return stopped ? keepAll(last) : skipUnchanged(value, last)
  }

  override componentWillUnmount(): void {
    this.tracker?.dispose()
    this.tracker = undefined
    this.#stopWaiting?.()
    this.#stopWaiting = undefined
  }

  /** Sends an error to the nearest `rescue`, or reports it as uncaught. */
  fail(thrown: unknown, failures?: FailedLoad[]): void {
    const error = isThenable(thrown)
      ? new Error(`${this.label} read data that is still loading. Read it in render first.`)
      : thrown
    if (Object(error)[HANDLE]?.(this) || this.boundary?.rescue(error, failures)) return
    if (isRenderingToString()) throw error
    const owner = checks?.ownerOf(this)
    try {
      raiseFrom(this, error, { failures })
    } catch (unrescued) {
      giveUpOn(checks ? checks.attribute(unrescued, owner) : unrescued)
    }
  }
}

function nearestBoundary(view: View): Boundary | undefined {
  return view.boundary ?? view.context[BOUNDARY]
}

/** A placeholder that a view above has read may have come down as a param, and caused an error. */
function waitsAbove(view: View): PromiseLike<unknown>[] | undefined {
  for (const above of lineageOf(view)) {
    if (above !== view && above instanceof View && above.placeholderWaits) {
      return above.placeholderWaits.slice()
    }
  }
  return undefined
}

function wait(view: View, waits: PromiseLike<unknown>[]): () => void {
  return startWaiting(view, nearestBoundary(view), waits, (error) => view.fail(error))
}
