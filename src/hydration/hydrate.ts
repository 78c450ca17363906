import { isValidElement } from 'preact'
import { checks } from '../dsl/checks/index.js'
import {
  findTarget,
  isMountedIn,
  type Mounted,
  type MountTarget,
  mount,
  renderInto,
} from '../dsl/mount.js'
import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import {
  abandon,
  firstTransition,
  navigators,
  placeOf,
  routingOutcome,
  skipMissingRoutes,
} from '../router/internal.js'
import { hydrateCaches } from '../state/dehydration.js'
import { toList } from '../utils/objects.js'
import { adoptMarkup } from './adopt-markup.js'
import { dryRunSwitches } from './dry-run.js'
import { keepEdits } from './early-edits.js'
import { findWritten } from './find-written.js'
import { HydrationData } from './hydration-data.js'
import { Mismatches } from './mismatches.js'
import { takePageData } from './take-data.js'

/** The router that an element is, or wraps. Failing that, the app's router will have to do. */
function routerIn(content: unknown): object | undefined {
  if (!isValidElement(content)) return undefined
  const type: object = Object(content.type)
  if (navigators.has(type)) return type
  return toList(content.props.children).map(routerIn).find(Boolean)
}

/**
 * Takes over the markup and data of `prerender`, without loading again. That is done before it
 * returns, unless the router must first wait for a lazy route or a hook: the promise tells when.
 *
 * @example
 * await hydrate(App(), '#app')
 */
export function hydrate(content: Child, target: MountTarget | null): Mounted & Promise<Mounted> {
  const container = findTarget(target)
  checks?.frozenReads(content)
  const data = takePageData(container)
  const router = routerIn(content)
  // A guard may decide otherwise in the browser, and a cache may serve one page for many URLs.
  const differs = (part: 'path' | 'search'): boolean =>
    !!data?.place && data.place[part] !== placeOf(router)?.[part]
  const isElsewhere = (): boolean => differs('path') || differs('search')
  const hydrationData = new HydrationData(data?.loads ?? [], isElsewhere)
  let mounted: Mounted | undefined
  let isCancelled = false

  function takeOver(): void {
    if (isMountedIn(container)) {
      mounted = mount(content, container)
      return
    }
    // What was typed on one page does not belong on another.
    if (differs('path')) container.replaceChildren()
    const written = findWritten(container, data?.written)
    const restoreEdits = keepEdits(container, written)
    const shouldMatch = data?.isWhole !== false && !isElsewhere() && container.hasChildNodes()
    const listener =
      process.env.NODE_ENV !== 'production' && shouldMatch ? new Mismatches() : undefined
    const options = { written, listener }
    try {
      mounted = hydrationData.serve((visit) =>
        renderInto(container, content, (root) => adoptMarkup(root, container, options, visit)),
      )
      listener?.warn()
      // The title of a `Switch` that has just rendered may read a load too.
      if (data?.isRouted) routingOutcome()
    } finally {
      restoreEdits()
    }
  }

  function routesReady(): Promise<unknown> | undefined {
    const transition = router || data?.isRouted ? firstTransition(router) : undefined
    if (!data?.hasSlowSections) return transition
    // The real render meets the same error, and reports it.
    return dryRunSwitches(content, hydrationData, router).catch(() => {})
  }

  const stopServing = hydrationData.serveOutsideViews()
  let waiting: Promise<unknown> | undefined
  try {
    startUp()
    skipMissingRoutes(data?.missing)
    hydrateCaches(data?.caches ?? [])
    waiting = routesReady()
      ?.then(() => (isCancelled ? abandon(router) : takeOver()))
      .finally(stopServing)
    if (!waiting) takeOver()
  } finally {
    if (!waiting) stopServing()
  }

  const handle: Mounted = {
    unmount(): void {
      isCancelled = true
      mounted?.unmount()
    },
  }
  return Object.assign(
    Promise.resolve(waiting).then(() => handle),
    handle,
  )
}
