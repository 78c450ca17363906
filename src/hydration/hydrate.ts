import { hydrate as adoptMarkup, h, isValidElement, render } from 'preact'
import { findTarget, type Mounted, type MountTarget, renderInto } from '../dsl/mount.js'
import { spyOnVnodes, walkNodes } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import { Presence } from '../embed/mount-point.js'
import { startUp } from '../operations/startup.js'
import {
  abandon,
  firstTransition,
  navigators,
  placeOf,
  routingOutcome,
} from '../router/internal.js'
import { adoptCargo } from '../state/cargo.js'
import { toList } from '../utils/objects.js'
import { dryRunSwitches } from './dry-run.js'
import { keepEdits } from './early-edits.js'
import { HydrationData } from './hydration-data.js'
import { takePageData } from './take-data.js'

/** The router that an element is, or wraps. Failing that, the app's router will have to do. */
function routerIn(content: unknown): object | undefined {
  if (!isValidElement(content)) return undefined
  const type: object = Object(content.type)
  if (navigators.has(type)) return type
  return toList(content.props.children).map(routerIn).find(Boolean)
}

/** For markup that may differ: its nodes are used where they fit, with their attributes checked. */
function renderOver(container: Element | DocumentFragment, content: Child): Mounted {
  const unused = new Set<ChildNode>(container.childNodes)
  // Preact removes the nodes that it has no use for, except at the top.
  function enter(root: object): undefined {
    walkNodes(root, (node) => void unused.delete(node))
    for (const node of unused) node.remove()
  }
  return renderInto(container, content, (root) => render(h(Presence, { enter }, root), container))
}

/**
 * Takes over the markup and data of `prerender`, without loading again. That is done before it
 * returns, unless the router must first wait for a lazy route or a hook: the promise tells when.
 */
export function hydrate(content: Child, target: MountTarget | null): Mounted & Promise<Mounted> {
  const container = findTarget(target)
  const data = takePageData(container)
  const router = routerIn(content)
  // A guard may decide otherwise in the browser, and a cache may serve one page for many URLs.
  const differs = (part: 'path' | 'search'): boolean =>
    !!data?.place && data.place[part] !== placeOf(router)?.[part]
  const isElsewhere = (): boolean => differs('path') || differs('search')
  const hydrationData = new HydrationData(data?.loads ?? [], () => !isElsewhere())
  let mounted: Mounted | undefined
  let isCancelled = false

  function takeOver(): void {
    if (differs('path')) container.replaceChildren()
    const restoreEdits = keepEdits(container)
    const isSame = data?.isWhole !== false && !isElsewhere()
    const draw = (): Mounted =>
      isSame ? renderInto(container, content, adoptMarkup) : renderOver(container, content)
    try {
      mounted = hydrationData.serve((visit) => spyOnVnodes(draw, visit))
      // The title of a section that has just rendered may read a load too.
      if (data?.isRouted) routingOutcome()
    } finally {
      restoreEdits()
    }
  }

  function routesReady(): Promise<unknown> | undefined {
    const transition = router || data?.isRouted ? firstTransition(router) : undefined
    if (!data?.hasSlowSections) return transition
    // A rehearsal is only a courtesy. The real render meets the same error, and reports it.
    return dryRunSwitches(content, hydrationData, router).catch(() => {})
  }

  const stopServing = hydrationData.serveRoutes()
  let waiting: Promise<unknown> | undefined
  try {
    startUp()
    adoptCargo(data?.cargo ?? [])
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
