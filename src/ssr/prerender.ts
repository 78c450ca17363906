import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import { placeOf, routingOutcome, startRoutersAt } from '../router/internal.js'
import { AppContext, currentAppContext, type SsrHooks } from '../state/app-context.js'
import { watchCaches } from '../state/dehydration.js'
import type { Loader } from '../state/loader.js'
import { quiet } from '../state/quiet.js'
import { watch } from '../state/watch.js'
import { withAppContext } from '../state/with-app-context.js'
import { describe } from '../utils/describe.js'
import { RouteAddresses } from './addresses.js'
import { dataScript } from './data-script.js'
import { FinalPass } from './final-pass.js'
import { renderHead } from './head.js'
import { LiveTree } from './live-tree.js'
import { FORMAT, type PageData } from './page-data.js'
import { NO_LOADS, type Pass } from './pass.js'
import { SentLoads } from './sent-loads.js'
import { writtenTags } from './written-tags.js'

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
  /** 200, 302 after a redirect, 404 for no match or `not_found()`, or 500 for a rescued transition. */
  status: number
  /** Where a redirect leads, with the router's base. */
  redirect: string | undefined
  /** The title and the tags of each `Head`, as markup for the inside of the page's `<head>`. */
  head: string
  /** The title from a `Head` or else the route, as text: escape it before it goes in the page. */
  title: string | undefined
  /** A `<script>` tag with all that was loaded. Put it after the markup. */
  data: string
  /** The errors that a `rescue` took without naming their class. Log them, since nothing else will. */
  errors: unknown[]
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

/** Notes what routes and keys claim of the loads, while the tree waits for its data. */
function collectInto(sent: SentLoads): SsrHooks {
  const addresses = new RouteAddresses()
  return {
    onLoadRead(loader): void {
      const address = addresses.ofLoad(loader)
      if (address || loader.origin.key !== undefined) sent.add(loader, address)
    },
  }
}

async function renderPage(content: Child, options: PrerenderOptions): Promise<Prerendered> {
  const { request, url = request?.url ?? '/', timeout = DEFAULT_TIMEOUT } = options
  if (!(typeof timeout === 'number' && timeout > 0)) {
    throw new TypeError(
      `prerender: timeout must be a number of milliseconds, not ${describe(timeout)}.`,
    )
  }
  startRoutersAt(`${url}`)
  const context = currentAppContext()
  const loaders = new Set<Loader<unknown>>()
  const sent = new SentLoads()
  context.prerender = { request }
  context.loads = loaders
  context.ssr = collectInto(sent)
  const dehydrateCaches = watchCaches()
  const tree = new LiveTree(content)
  try {
    let pass = await settle(tree, timeout, request?.signal)
    if (tree.passes > 1) {
      const final = new FinalPass(tree, sent, loaders)
      context.ssr = final
      pass = final.render(content)
    }
    const routing = routingOutcome()
    context.ssr = NO_LOADS
    const { html, errors } = pass
    const { loads, isWhole } = sent.serialize(loaders)
    const { status = 200, redirect, hasSlowSections = false } = routing ?? {}
    const { head, title } = renderHead(pass.heads, routing?.title)
    const data: PageData = {
      format: FORMAT,
      isWhole: isWhole && pass.isWhole,
      isRouted: !!routing,
      place: routing && placeOf(),
      hasSlowSections,
      missing: routing?.missing,
      loads,
      caches: dehydrateCaches(),
      written: writtenTags(html),
    }
    return {
      html,
      head,
      status: redirect ? 302 : status,
      redirect,
      title,
      data: dataScript(data, html),
      errors,
    }
  } finally {
    context.ssr = NO_LOADS
    tree.dispose()
    for (const loader of loaders) loader.dispose()
  }
}

/**
 * Renders to HTML once routes and loads are done, apart from every other render.
 *
 * @example
 * const { html, head, data, status } = await prerender(App(), { url: '/about' })
 */
export function prerender(content: Child, options: PrerenderOptions = {}): Promise<Prerendered> {
  startUp()
  return withAppContext(new AppContext(currentAppContext()), () => renderPage(content, options))
}
