/**
 * A background update, such as a push from a server, is one that the user did not ask for. What the
 * renders that follow from it go on to load must not bring back a fallback.
 */
import { Component } from 'preact'
import { observeWakes } from '../../state/tracker.js'
import { isRenderingToString, lineageOf } from '../preact-internals.js'

/** The views that a background update woke, until their render is in the page. */
const woken = /* @__PURE__ */ new WeakSet<object>()

/** Makes changes as a background update: for all views, or for those that `isFor` accepts. */
export function inBackground(update: () => void, isFor?: (view: object) => unknown): void {
  observeWakes(update, (view) => {
    if (!(view instanceof Component) || (isFor && !isFor(view))) return
    woken.add(view)
    view.forceUpdate(() => woken.delete(view))
  })
}

/** True for a view that renders because of a background update, to itself or to one above it. */
export function isInBackground(reader: object | undefined): boolean {
  if (!(reader instanceof Component) || isRenderingToString()) return false
  for (const view of lineageOf(reader)) if (woken.has(view)) return true
  return false
}

/** A wait for which a view shows no fallback. To any other reader it is a wait like the rest. */
export function asBackgroundWait(arrival: Promise<void>): Promise<void> {
  return Object.assign(arrival.then(), { isBackground: true })
}

export function isBackgroundWait(wait: object | undefined): boolean {
  return !!wait && 'isBackground' in wait
}
