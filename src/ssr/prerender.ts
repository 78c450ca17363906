import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import { markFields, placeOf, routingOutcome, startRoutersAt } from '../router/internal.js'
import { AppContext, currentAppContext } from '../state/app-context.js'
import { collectCargo } from '../state/cargo.js'
import type { Loader } from '../state/loader.js'
import { quiet } from '../state/quiet.js'
import { currentRelay } from '../state/relay.js'
import { watch } from '../state/watch.js'
import { withAppContext } from '../state/with-app-context.js'
import { describe } from '../utils/describe.js'
import { dataScript } from './data-script.js'
import { renderFinalPass } from './final-pass.js'
import { LiveTree } from './live-tree.js'
import { FORMAT } from './page-data.js'
import type { Pass } from './pass.js'
import { addressRouteLoads, RouteLoads } from './route-loads.js'

const DEFAULT_TIMEOUT = 10_000
/** A timer takes any longer delay for none at all. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1

export interface PrerenderOptions {
  /** Where the router starts: a path with its query, or a whole URL. By default, the request's. */
  url?: string | URL | undefined
  /** The request that is being answered. Live models are read with its user's policies. */
  request?: Request | undefined
  /** How long to wait for routes and loads, in milliseconds. 10,000 by default. */
  timeout?: number | undefined
}

/** What `prerender` gives. */
export interface Prerendered {
  /** The markup, for the inside of the element that `hydrate` will get. */
  html: string
  /** 200, 302 after a redirect, 404 when no route matched, or 500 for a rescued transition. */
  status: number
  /** Where a redirect leads, with the router's base. */
  redirect: string | undefined
  /** The route's title, as text: escape it before it goes in the page. */
  title: string | undefined
  /** A `<script>` tag with all that was loaded. Put it after the markup. */
  data: string
}

function timeoutError(timeout: number, { waiting }: LiveTree): Error {
  const who = waiting.length ? ` Still waiting: ${waiting.join(', ')}.` : ''
  const error = new Error(`prerender timed out after ${timeout} ms (its timeout option).${who}`)
  return Object.assign(error, { name: 'TimeoutError' })
}

/** Renders until nothing is missing and nothing is loading, and gives the last pass. */
async function settle(tree: LiveTree, timeout: number, signal?: AbortSignal): Promise<Pass> {
  // The clock as well as the timer, since renders that never rest would starve a timer.
  const deadline = Date.now() + timeout
  let isOverdue = false
  const wake = (): void => tree.wake()
  const timer = setTimeout(
    () => {
      isOverdue = true
      wake()
    },
    Math.min(timeout, MAX_TIMEOUT_MS),
  )
  const stopWatching = watch(() => quiet() && wake())
  signal?.addEventListener('abort', wake)
  try {
    while (true) {
      signal?.throwIfAborted()
      const started = Date.now()
      const pass = tree.render()
      // A title may read data that no view does.
      routingOutcome()
      const cost = Date.now() - started
      if (!pass.waits.length && quiet() && !tree.isStale) return pass
      if (isOverdue || Date.now() > deadline) throw timeoutError(timeout, tree)
      await new Promise<void>((resolve) => {
        tree.wake = resolve
        for (const wait of pass.waits) wait.then(wake, wake)
        if (tree.isStale) resolve()
      })
      // A large tree lets answers gather, so that each does not cost a pass of its own.
      if (cost > 5) await new Promise((resolve) => setTimeout(resolve, cost))
    }
  } finally {
    clearTimeout(timer)
    stopWatching()
    signal?.removeEventListener('abort', wake)
  }
}

/** Keeps each load that is read, and has it start again in this app context whoever's write caused that. */
function gatherLoaders(routeLoads: RouteLoads): Set<Loader<unknown>> {
  const context = currentAppContext()
  const loaders = new Set<Loader<unknown>>()
  currentRelay().onRead = (loader) => {
    routeLoads.hear(loader)
    if (loaders.has(loader)) return
    loaders.add(loader)
    const invalidate = loader.invalidate.bind(loader)
    loader.invalidate = () => withAppContext(context, invalidate)
  }
  return loaders
}

async function renderPage(content: Child, options: PrerenderOptions): Promise<Prerendered> {
  const { request, url = request?.url ?? '/', timeout = DEFAULT_TIMEOUT } = options
  if (!(typeof timeout === 'number' && timeout > 0)) {
    throw new TypeError(
      `prerender: timeout must be a number of milliseconds, not ${describe(timeout)}.`,
    )
  }
  startRoutersAt(`${url}`)
  markFields()
  addressRouteLoads()
  currentRelay().request = request
  const routeLoads = new RouteLoads()
  const loaders = gatherLoaders(routeLoads)
  const cargo = collectCargo()
  const tree = new LiveTree(content)
  try {
    const last = await settle(tree, timeout, request?.signal)
    const { html, isWhole, loads } =
      tree.passes > 1 ? renderFinalPass(content, tree, loaders, routeLoads) : { ...last, loads: [] }
    const routing = routingOutcome()
    const { status = 200, redirect, title, hasSlowSections = false } = routing ?? {}
    const data = dataScript(
      {
        format: FORMAT,
        isWhole,
        isRouted: !!routing,
        place: routing && placeOf(),
        hasSlowSections,
        loads,
        cargo: cargo(),
      },
      html,
    )
    return { html, status: redirect ? 302 : status, redirect, title, data }
  } finally {
    currentRelay().onRead = (loader) => loader.dispose()
    tree.dispose()
    for (const loader of loaders) loader.dispose()
  }
}

/** Renders to HTML once routes and loads are done, apart from every other render. */
export function prerender(content: Child, options: PrerenderOptions = {}): Promise<Prerendered> {
  startUp()
  return withAppContext(new AppContext(currentAppContext()), () => renderPage(content, options))
}
