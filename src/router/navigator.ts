import { batch, signal, untracked } from '@preact/signals-core'
import type { History } from 'history'
import { recoverAll } from '../dsl/loading/boundary.js'
import { drive, type Work } from '../operations/drive.js'
import { setBusy } from '../state/quiet.js'
import { snapshot } from '../state/snapshot.js'
import { type Action, Effects } from './effects/effects.js'
import { startViewTransition } from './effects/view-transition.js'
import { createHistory, HistoryAdapter, memoryAt } from './history/adapter.js'
import type { RouteTable } from './routes/table.js'
import { routing } from './routing.js'
import { type StateKey, stateSignalsOf } from './transitions/fields.js'
import { Navigation, type PageChange } from './transitions/navigation.js'
import { blankPage, type Page, type RouteScope, stateOf } from './transitions/page.js'
import { type ParsedUrl, parseUrl, resolveUrl } from './transitions/urls.js'
import type { NavigateOptions, RouterOptions } from './types/router.js'
import type { To } from './types/state.js'

/** A router's live state in one app context: its history, its page and the transitions under way. */
export class Navigator implements RouteScope {
  readonly table: RouteTable
  readonly directory = ''
  readonly options: RouterOptions
  readonly page = signal(blankPage(parseUrl('/', null, {})))
  readonly pending = signal(false)
  /** Outlives a stop, unless it is the window's. */
  history: History | undefined
  firstUrl: string | undefined
  /** What renders it. */
  view: { readonly isLive: boolean } | undefined
  effects: Effects | undefined
  /** The redirects that led to the page that shows. */
  redirectedFrom: readonly string[] = []
  /** The navigation that is under way. There is never more than one. */
  newest: Navigation | undefined
  /** Set while a `rescue` has unmounted the router. False once it can no longer come back. */
  mayReturn: (() => boolean) | undefined
  #adapter: HistoryAdapter | undefined
  #unlisten: (() => void) | undefined
  /** The newest navigation, and those of sections that are catching up. */
  readonly #navigations = new Set<Navigation>()

  constructor(table: RouteTable, options: RouterOptions) {
    this.table = table
    this.options = options
  }

  get adapter(): HistoryAdapter {
    if (this.#adapter) return this.#adapter
    const { url } = routing()
    this.history ??= url ? memoryAt(url) : createHistory(this.options)
    this.#adapter = new HistoryAdapter(this.history, this.options)
    return this.#adapter
  }

  /** The page that shows. Tracked. A router that was stopped keeps its last one. */
  get current(): Page {
    if (!this.firstUrl) this.start()
    return this.page.value
  }

  /** Starts listening, and the first transition, unless that has been done. */
  start(): this {
    if (this.#unlisten) return this
    const { adapter } = this
    this.#unlisten = adapter.listen((isPop) => {
      if (this.mayReturn?.() === false) this.stop()
      else this.travel(adapter.read(), isPop ? 'pop' : 'visit')
    })
    const place = untracked(() => adapter.read())
    this.firstUrl = place.url
    this.page.value = blankPage(place)
    if (!routing().url && typeof document !== 'undefined') {
      this.effects = new Effects(this, adapter.isInWindow)
    }
    this.travel(place, 'visit')
    return this
  }

  stop(): void {
    this.newest = undefined
    for (const navigation of this.#navigations) navigation.abort()
    this.#unlisten?.()
    this.effects?.stop()
    if (this.#adapter?.isInWindow) this.history = undefined
    this.#adapter = this.#unlisten = this.effects = this.mayReturn = undefined
  }

  /** Settles when no transition is left. Missing if there is none now. */
  underWay(): Promise<unknown> | undefined {
    const [first] = this.#navigations
    return first?.ended.then(() => this.underWay())
  }

  /** Tracks a field. Those that differ from level to level change only along with the location. */
  follow(field: StateKey): void {
    stateSignalsOf(this)[field === 'params' || field === 'query' ? field : 'location'].value
  }

  resolve(to: To, directory?: string): string {
    const given = typeof to === 'string' ? this.adapter.shorten(to) : to
    return resolveUrl(given, { location: () => this.current.location, directory }, this.options)
  }

  go(url: string, { replace, state = null }: NavigateOptions = {}): Promise<void> {
    // The history package answers state that it cannot clone with a full page load.
    const place = parseUrl(url, structuredClone(snapshot(state)), this.options)
    return this.start().travel(place, replace ? 'replace' : 'push')
  }

  travel(place: ParsedUrl, action: Action, redirectedFrom?: readonly string[]): Promise<void> {
    const overtaken = this.newest
    const navigation = new Navigation(place, this.options, redirectedFrom)
    this.newest = navigation
    this.#navigations.add(navigation)
    overtaken?.abort()
    return this.run(navigation, this.#arrive(navigation, action))
  }

  /** Does a journey's work. The router is pending only if that work has to wait. */
  run(navigation: Navigation, work: Work<void>): Promise<void> {
    this.#navigations.add(navigation)
    const aborted = new Promise<void>((resolve) => {
      navigation.signal.addEventListener('abort', () => {
        if (this.newest === navigation) this.#turnBack()
        this.finish(navigation, [])
        resolve()
      })
    })
    const done = drive(work).catch((error: unknown) => {
      navigation.abort()
      throw error
    })
    this.#updatePending()
    return Promise.race([done, aborted])
  }

  /** Ends a journey, and shows the pages that it reached. */
  finish(navigation: Navigation, changes: readonly PageChange[]): void {
    this.#navigations.delete(navigation)
    navigation.end()
    batch(() => {
      for (const { scope, page } of changes) scope.page.value = page
      this.#updatePending()
    })
    for (const { page } of changes) if (page.failure) this.options.on_error?.(page.failure.error)
  }

  *#arrive(navigation: Navigation, action: Action): Work<void> {
    const changes = yield* navigation.run(this)
    const [change] = changes
    if (!change) return
    if (navigation.isStranded) {
      navigation.abort()
      this.finish(navigation, changes)
      return
    }
    const { old, page } = change
    if (this.options.view_transitions && this.effects && !old.isBlank && old.path !== page.path) {
      yield startViewTransition(navigation.ended)
    }
    if (navigation.signal.aborted) return
    this.#record(navigation, action)
    this.newest = undefined
    this.redirectedFrom = navigation.chain.slice(0, -1)
    for (const other of this.#navigations) if (other !== navigation) other.abort()
    this.finish(navigation, changes)
    if (!old.isBlank) recoverAll()
    // Preact has queued its render by now, so this goes on after it.
    yield Promise.resolve()
    if (this.page.peek() !== page) return
    this.effects?.arrive(page, action)
    this.options.on_update?.(stateOf(page))
  }

  /** The history is written last, so a navigation that never arrives leaves no entry. */
  #record({ target: place }: Navigation, action: Action): void {
    const { adapter } = this
    const isThere = adapter.isAt(place)
    const isOurMove = action !== 'pop' && action !== 'visit'
    if (isOurMove || !isThere) adapter.write(place, isThere || action !== 'push')
    adapter.settle()
    this.effects?.depart()
  }

  #turnBack(): void {
    const page = this.page.peek()
    this.newest = undefined
    // With no page to stay on, there is only the not-found page to show.
    if (page.isBlank) this.page.value = { ...page, isBlank: false }
    this.adapter.restore(page)
  }

  #updatePending(): void {
    const isPending = this.#navigations.size > 0
    this.pending.value = isPending
    setBusy(this, isPending)
  }
}
