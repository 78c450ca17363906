import { batch, signal, untracked } from '@preact/signals-core'
import { recoverAll } from '../dsl/loading/boundary.js'
import { HANDLE } from '../dsl/view.js'
import { drive, type Work } from '../operations/drive.js'
import { setBusy } from '../state/quiet.js'
import { reportUncaught } from '../state/report.js'
import { snapshot } from '../state/snapshot.js'
import { Effects } from './effects/effects.js'
import { startViewTransition } from './effects/view-transition.js'
import { createHistory, HistoryAdapter } from './history/adapter.js'
import type { HistorySource } from './history/source.js'
import type { RouteTable } from './routes/table.js'
import { routing } from './routing.js'
import { type Action, Navigation, type PageChange } from './transitions/navigation.js'
import {
  blankPage,
  notFoundPage,
  type Page,
  type RouteScope,
  scopesIn,
  stateOf,
} from './transitions/page.js'
import { type ParsedUrl, parseUrl, resolveUrl } from './transitions/urls.js'
import type { NavigateOptions, RouterOptions } from './types/router.js'
import type { To } from './types/state.js'

/**
 * A router's live state in one app context. Every navigation, also that of a `Switch`, starts in
 * `navigate`, goes through `#run`, and ends in `#commit` unless it is cancelled or overtaken.
 */
export class Navigator {
  readonly root: RouteScope
  readonly options: RouterOptions
  readonly pending = signal(false)
  /** Outlives a stop, unless it is the window's. */
  history: HistorySource | undefined
  firstUrl: string | undefined
  /** What renders it. */
  view: { readonly isLive: boolean } | undefined
  /** The view whose `rescue` shows in the router's place, and may bring it back. */
  rescuer: { readonly isLive: boolean } | undefined
  #adapter: HistoryAdapter | undefined
  #effects: Effects | undefined
  #unlisten: (() => void) | undefined
  /** The navigations under way: at most one for each scope. */
  readonly #navigations = new Map<RouteScope, Navigation>()
  /** The URLs that redirected to the page that shows. A `Switch` in it may continue a cycle. */
  #redirectedFrom: readonly string[] = []

  constructor(table: RouteTable, options: RouterOptions) {
    this.root = { table, directory: '', page: signal(blankPage(parseUrl('/', null, {}))) }
    this.options = options
  }

  get adapter(): HistoryAdapter {
    if (this.#adapter) return this.#adapter
    this.history ??= createHistory(this.options, routing().url)
    this.#adapter = new HistoryAdapter(this.history, this.options)
    return this.#adapter
  }

  /** The page that shows. Tracked. A router that was stopped keeps its last one. */
  get current(): Page {
    if (!this.firstUrl) this.start()
    return this.root.page.value
  }

  /** The URL that shows, with the query and fragment of the history, which other scripts may rewrite. */
  get shown(): ParsedUrl {
    const { adapter, root, options } = this
    const page = root.page.peek()
    if (adapter.isAhead || adapter.isAt(page)) return page
    const { search, hash } = adapter.read().location
    return parseUrl(page.location.pathname + search + hash, page.location.state, options)
  }

  /** Where the router is heading, or else where it is. */
  get newest(): ParsedUrl {
    const navigation = this.#navigations.get(this.root)
    if (!navigation) return this.shown
    return navigation.isInHistory ? this.adapter.read() : navigation.target
  }

  /** Starts listening, and the first navigation, unless that has been done. */
  start(): this {
    if (this.#unlisten) return this
    const { adapter } = this
    this.#unlisten = adapter.listen(
      (action) => {
        if (this.rescuer && !this.rescuer.isLive) return this.stop()
        this.#effects?.saveScroll(action)
        this.navigate(adapter.read(), action)
      },
      () => this.#resumeSwitches(),
    )
    const target = untracked(() => adapter.read())
    this.firstUrl = target.url
    this.root.page.value = blankPage(target)
    if (!routing().url && typeof document !== 'undefined') this.#effects = new Effects(this)
    this.navigate(target, 'visit')
    return this
  }

  stop(): void {
    for (const scope of this.#navigations.keys()) this.abort(scope)
    this.#unlisten?.()
    this.#effects?.stop()
    if (this.#adapter?.isInWindow) this.history = undefined
    this.#adapter = this.#unlisten = this.#effects = this.rescuer = undefined
  }

  /** Settles when no navigation is left. Missing if there is none now. */
  underWay(): Promise<unknown> | undefined {
    const [first] = this.#navigations.values()
    return first?.ended.then(() => this.underWay())
  }

  /** Tracks the location only if `to` depends on it. */
  resolve(to: To, directory?: string, from = (): ParsedUrl => this.current): string {
    const given = typeof to === 'string' ? this.adapter.shorten(to) : to
    return resolveUrl(given, { location: () => from().location, directory }, this.options)
  }

  /** Navigates for a link, or for the app's code. */
  go(to: To, { replace, state = null }: NavigateOptions = {}, directory?: string): Promise<void> {
    const url = untracked(() => this.resolve(to, directory, () => this.start().shown))
    // State that cannot be cloned throws here, to the caller, before any hook has run.
    const target = parseUrl(url, structuredClone(snapshot(state)), this.options)
    return this.start().navigate(target, replace ? 'replace' : 'push')
  }

  /** Takes a scope to a URL, overtaking its earlier navigation. Resolves once that has rendered. */
  navigate(target: ParsedUrl, action: Action, scope = this.root): Promise<void> {
    const earlierUrls = scope === this.root ? [] : this.#redirectedFrom
    const navigation = new Navigation(this, scope, target, action, earlierUrls)
    const overtaken = this.#navigations.get(scope)
    this.#navigations.set(scope, navigation)
    overtaken?.abort()
    const rendered = drive(this.#run(navigation)).catch((error: unknown) => {
      this.cancel(navigation)
      reportUncaught(error)
    })
    // Only now, so that a navigation with nothing to wait for is never pending.
    this.#updatePending()
    return navigation.ended.then(() => (navigation.signal.aborted ? undefined : rendered))
  }

  /** Drops a scope's navigation, if it has one. */
  abort(scope: RouteScope): void {
    const navigation = this.#navigations.get(scope)
    this.#navigations.delete(scope)
    navigation?.abort()
    this.#updatePending()
  }

  /** Drops a navigation that is still under way, and stays on the old page. */
  cancel(navigation: Navigation): void {
    const { scope, origin } = navigation
    if (this.#navigations.get(scope) !== navigation) return
    this.abort(scope)
    const shown = this.root.page.peek()
    // There is no old page at the first load, nor for a `Switch`, whose router has already moved.
    if (shown.isBlank || origin !== this.root) origin.page.value = notFoundPage(shown)
    if (scope !== this.root) return
    this.adapter.restore(shown)
    if (!this.adapter.isAhead) this.#resumeSwitches()
  }

  /** A `Switch` whose redirect gave way to a navigation starts again if that never arrives. */
  #resumeSwitches(): void {
    for (const scope of untracked(() => scopesIn(this.root))) {
      const isStalled = scope.page.peek().isBlank && !this.#navigations.has(scope)
      if (isStalled) this.navigate(this.root.page.peek(), 'visit', scope)
    }
  }

  *#run(navigation: Navigation): Work<void> {
    const changes = yield* this.#prepare(navigation)
    if (!changes) return
    if (navigation.hasFailedToLeave) {
      this.cancel(navigation)
      this.#show(changes)
      return
    }
    const [{ scope, old, page }] = changes
    if (scope !== this.root) return this.#commit(navigation, changes)

    // The URL is the router's alone, and with it the history and the browser's effects.
    if (this.options.view_transitions && this.#effects && !old.isBlank && old.path !== page.path) {
      yield startViewTransition(navigation.ended)
    }
    if (navigation.signal.aborted) return
    if (!this.#writeHistory(navigation)) return this.cancel(navigation)
    this.adapter.settle()
    this.#effects?.beforeRender(page, navigation.action)
    this.#redirectedFrom = navigation.urls.slice(0, -1)
    // A `Switch` that was still on its way to the old URL starts again when it renders.
    for (const other of this.#navigations.keys()) if (other !== scope) this.abort(other)
    this.#commit(navigation, changes)
    if (!old.isBlank) recoverAll()
    // Preact has queued its render by now, so this goes on after it.
    yield Promise.resolve()
    if (scope.page.peek() !== page) return
    this.#effects?.afterRender(page)
    this.options.on_update?.(stateOf(page))
  }

  /** Runs a navigation again after each redirect. Gives nothing if it is aborted. */
  *#prepare(navigation: Navigation): ReturnType<Navigation['run']> {
    while (!navigation.signal.aborted) {
      const changes = yield* navigation.run()
      if (changes) return changes
      if (navigation.isRedirected && navigation.scope !== this.root) yield* this.#widen(navigation)
    }
    return undefined
  }

  /** A redirect inside a `Switch` changes the URL, so it goes on as the whole router's navigation. */
  *#widen(navigation: Navigation): Work<void> {
    // The `Switch` may be in the middle of its render, which is no time to change the page.
    yield Promise.resolve()
    if (navigation.signal.aborted) return
    // The user has asked for another page in the meantime.
    if (this.#navigations.has(this.root)) return this.abort(navigation.scope)
    this.#navigations.delete(navigation.scope)
    this.#navigations.set(this.root, navigation)
    navigation.scope = this.root
    navigation.action = 'redirect'
  }

  /** The history is written last, so a navigation that never arrives leaves no entry. */
  #writeHistory({ target, action, isInHistory }: Navigation): boolean {
    if (isInHistory) return true
    const isPush = action === 'push' && !this.adapter.isAt(target)
    if (isPush) this.#effects?.saveScroll(action)
    return this.adapter.write(target, !isPush)
  }

  #commit(navigation: Navigation, changes: readonly PageChange[]): void {
    this.#navigations.delete(navigation.scope)
    navigation.end()
    this.#show(changes)
  }

  #show(changes: readonly PageChange[]): void {
    batch(() => {
      for (const { scope, page } of changes) scope.page.value = page
      this.#updatePending()
    })
    for (const {
      page: { failure },
    } of changes) {
      // `not_found()` is an answer, and no failure to report.
      if (failure && !Object(failure.error)[HANDLE]) this.options.on_error?.(failure.error)
    }
  }

  #updatePending(): void {
    const isPending = this.#navigations.size > 0
    this.pending.value = isPending
    setBusy(this, isPending)
  }
}
