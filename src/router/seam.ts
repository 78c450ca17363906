/**
 * What the other entries (prerendering, hydration, testing, hot replacement) know of routers.
 * It imports next to nothing, so an app without a router pays nothing for one.
 */
import { inRealm } from '../state/realm.js'
import type { Navigator } from './navigator.js'
import { type Stage, titleOf } from './transitions/page.js'

interface Routing {
  /** If set, routers start here, with memory history and without browser effects. */
  url?: string
  /** The router that was mounted last. */
  mounted?: Navigator
}

/** What became of a realm's routing. */
export interface Outcome {
  /** Settles when the transitions under way have ended. */
  pending: Promise<unknown> | undefined
  /** 404 for the not-found page and for `*`, 500 for a failed transition. */
  status: 200 | 404 | 500
  /** Where the router ended up, with the base, if that is not where it started. */
  redirect: string | undefined
  title: string | undefined
}

/** Each router's way to its navigator in the current realm. */
export const navigators = new WeakMap<object, () => Navigator>()

/** The router that was declared last. */
export const declared: { last?: () => Navigator } = {}

export function routing(): Routing {
  return inRealm(routing, () => ({}))
}

/** Has this realm's routers start at a URL: a path with its base, or a whole URL. */
export function startRoutersAt(url: string): void {
  routing().url = url.replace(/^https?:\/\/[^/?#]*/i, '').replace(/^\/?/, '/')
}

/** The navigator of a router, or without one, of the app's router. */
export function navigatorOf(router?: object): Navigator | undefined {
  return router ? navigators.get(router)?.() : (routing().mounted ?? declared.last?.())
}

/** Starts the first transition. Gives a promise only if it is not over at once. */
export function firstTransition(router?: object): Promise<unknown> | undefined {
  return navigatorOf(router)?.start().underWay()
}

/** Has a router that replaces another go on from where that one is. */
export function handOver(old: object, replacement: object): void {
  const [from, to] = [navigatorOf(old), navigatorOf(replacement)]
  if (!from || !to) return
  from.stop()
  to.history = from.history
}

/** A `Switch` has the last word on the route that it is in. */
function statusOf(stage: Stage): Outcome['status'] {
  const { failure, levels } = stage.page.peek()
  const leaf = levels.at(-1)
  const inner = leaf?.sections.peek().map(statusOf) ?? []
  if (failure || inner.includes(500)) return 500
  if (inner.length) return inner.includes(200) ? 200 : 404
  return !leaf || /^\/?\*$/.test(leaf.node.path ?? '') ? 404 : 200
}

/** Gives nothing if no router has rendered in this realm. */
export function routingOutcome(): Outcome | undefined {
  const navigator = routing().mounted
  if (!navigator) return undefined
  const { url } = navigator.page.peek()
  return {
    pending: navigator.underWay(),
    status: statusOf(navigator),
    redirect: url === navigator.firstUrl ? undefined : navigator.address.href(url),
    title: titleOf(navigator),
  }
}
