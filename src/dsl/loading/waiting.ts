import type { Component } from 'preact'
import { setBusy } from '../../state/quiet.js'
import { waitFor } from '../../state/tracked-run.js'
import { checks } from '../checks/index.js'
import { isRenderingToString } from '../preact-internals.js'
import { isBackgroundWait } from './background.js'
import type { Boundary } from './boundary.js'

/** The key of the nearest boundary in Preact's context. */
export const BOUNDARY = Symbol()

/**
 * Keeps up the nearest fallback on behalf of a component, which renders again when any of the
 * promises resolves. Returns the function that ends the wait.
 */
export function startWaiting(
  waiter: Pick<Component, 'forceUpdate'>,
  nearest: Boundary | undefined,
  promises: PromiseLike<unknown>[],
  fail: (error: unknown) => void,
): () => void {
  const showsFallback = !promises.every(isBackgroundWait)
  const boundary = showsFallback ? nearest?.forLoading : undefined
  let isWaiting = true

  function mark(): void {
    boundary?.setWaiting(promises, isWaiting)
  }

  function stop(): void {
    isWaiting = false
    mark()
    setBusy(promises, false)
  }

  mark()
  if (isRenderingToString()) {
    // Whoever renders the string decides whether to wait.
    promises.forEach(waitFor)
    return stop
  }
  if (showsFallback && !boundary) checks?.uncoveredLoad(waiter)
  setBusy(promises, true)
  for (const promise of new Set(promises)) {
    promise.then(
      () => isWaiting && waiter.forceUpdate(),
      (error: unknown) => {
        if (!isWaiting) return
        stop()
        fail(error)
      },
    )
  }
  return stop
}
