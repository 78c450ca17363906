import { batch, signal, untracked } from '@preact/signals-core'
import type { History } from 'history'
import { recoverAll } from '../dsl/loading/boundary.js'
import { drive, type Work } from '../operations/drive.js'
import { setBusy } from '../state/quiet.js'
import { snapshot } from '../state/snapshot.js'
import { type Action, Effects } from './effects/effects.js'
import { startViewTransition } from './effects/view-transition.js'
import type { Table } from './routes/table.js'
import { routing } from './routing.js'
import { Address, createHistory, memoryAt } from './transitions/address.js'
import { type Field, fieldsOf } from './transitions/fields.js'
import { Journey, type Move } from './transitions/journey.js'
import { blankPage, type Page, type Stage, stateOf } from './transitions/page.js'
import { type Place, placeAt, resolveUrl } from './transitions/urls.js'
import type { NavigateOptions, RouterOptions } from './types/router.js'
import type { To } from './types/state.js'

/** A router's live state in one app context: its history, its page and the transitions under way. */
export class Navigator implements Stage {
  readonly table: Table
  readonly directory = ''
  readonly options: RouterOptions
  readonly page = signal(blankPage(placeAt('/', null, {})))
  readonly pending = signal(false)
  /** Outlives a stop, unless it is the window's. */
  history: History | undefined
  firstUrl: string | undefined
  /** What renders it. */
  view: { readonly isLive: boolean } | undefined
  effects: Effects | undefined
  /** The redirects that led to the page that shows. */
  trail: readonly string[] = []
  /** The navigation that is under way. There is never more than one. */
  newest: Journey | undefined
  /** Set while a `rescue` has unmounted the router. False once it can no longer come back. */
  mayReturn: (() => boolean) | undefined
  #address: Address | undefined
  #unlisten: (() => void) | undefined
  /** The newest navigation, and those of sections that are catching up. */
  readonly #journeys = new Set<Journey>()

  constructor(table: Table, options: RouterOptions) {
    this.table = table
    this.options = options
  }

  get address(): Address {
    if (this.#address) return this.#address
    const { url } = routing()
    this.history ??= url ? memoryAt(url) : createHistory(this.options)
    this.#address = new Address(this.history, this.options)
    return this.#address
  }

  /** The page that shows. Tracked. A router that was stopped keeps its last one. */
  get current(): Page {
    if (!this.firstUrl) this.start()
    return this.page.value
  }

  /** Starts listening, and the first transition, unless that has been done. */
  start(): this {
    if (this.#unlisten) return this
    const { address } = this
    this.#unlisten = address.listen((isPop) => {
      if (this.mayReturn?.() === false) this.stop()
      else this.travel(address.read(), isPop ? 'pop' : 'visit')
    })
    const place = untracked(() => address.read())
    this.firstUrl = place.url
    this.page.value = blankPage(place)
    if (!routing().url && typeof document !== 'undefined') {
      this.effects = new Effects(this, address.isInWindow)
    }
    this.travel(place, 'visit')
    return this
  }

  stop(): void {
    this.newest = undefined
    for (const journey of this.#journeys) journey.abort()
    this.#unlisten?.()
    this.effects?.stop()
    if (this.#address?.isInWindow) this.history = undefined
    this.#address = this.#unlisten = this.effects = this.mayReturn = undefined
  }

  /** Settles when no transition is left. Missing if there is none now. */
  underWay(): Promise<unknown> | undefined {
    const [first] = this.#journeys
    return first?.ended.then(() => this.underWay())
  }

  /** Tracks a field. Those that differ from level to level change only along with the location. */
  follow(field: Field): void {
    fieldsOf(this)[field === 'params' || field === 'query' ? field : 'location'].value
  }

  resolve(to: To, directory?: string): string {
    const given = typeof to === 'string' ? this.address.shorten(to) : to
    return resolveUrl(given, { location: () => this.current.location, directory }, this.options)
  }

  go(url: string, { replace, state = null }: NavigateOptions = {}): Promise<void> {
    // The history package answers state that it cannot clone with a full page load.
    const place = placeAt(url, structuredClone(snapshot(state)), this.options)
    return this.start().travel(place, replace ? 'replace' : 'push')
  }

  travel(place: Place, action: Action, trail?: readonly string[]): Promise<void> {
    const overtaken = this.newest
    const journey = new Journey(place, this.options, trail)
    this.newest = journey
    this.#journeys.add(journey)
    overtaken?.abort()
    return this.run(journey, this.#arrive(journey, action))
  }

  /** Does a journey's work. The router is pending only if that work has to wait. */
  run(journey: Journey, work: Work<void>): Promise<void> {
    this.#journeys.add(journey)
    const aborted = new Promise<void>((resolve) => {
      journey.signal.addEventListener('abort', () => {
        if (this.newest === journey) this.#turnBack()
        this.finish(journey, [])
        resolve()
      })
    })
    const done = drive(work).catch((error: unknown) => {
      journey.abort()
      throw error
    })
    this.#updatePending()
    return Promise.race([done, aborted])
  }

  /** Ends a journey, and shows the pages that it reached. */
  finish(journey: Journey, moves: readonly Move[]): void {
    this.#journeys.delete(journey)
    journey.end()
    batch(() => {
      for (const { stage, page } of moves) stage.page.value = page
      this.#updatePending()
    })
    for (const { page } of moves) if (page.failure) this.options.on_error?.(page.failure.error)
  }

  *#arrive(journey: Journey, action: Action): Work<void> {
    const moves = yield* journey.travel(this)
    const [move] = moves
    if (!move) return
    if (journey.isStranded) {
      journey.abort()
      this.finish(journey, moves)
      return
    }
    const { old, page } = move
    if (this.options.view_transitions && this.effects && !old.isBlank && old.path !== page.path) {
      yield startViewTransition(journey.ended)
    }
    if (journey.signal.aborted) return
    this.#record(journey, action)
    this.newest = undefined
    this.trail = journey.chain.slice(0, -1)
    for (const other of this.#journeys) if (other !== journey) other.abort()
    this.finish(journey, moves)
    if (!old.isBlank) recoverAll()
    // Preact has queued its render by now, so this goes on after it.
    yield Promise.resolve()
    if (this.page.peek() !== page) return
    this.effects?.arrive(page, action)
    this.options.on_update?.(stateOf(page))
  }

  /** The history is written last, so a navigation that never arrives leaves no entry. */
  #record({ place }: Journey, action: Action): void {
    const { address } = this
    const isThere = address.isAt(place)
    const isOurMove = action !== 'pop' && action !== 'visit'
    if (isOurMove || !isThere) address.write(place, isThere || action !== 'push')
    address.settle()
    this.effects?.depart()
  }

  #turnBack(): void {
    const page = this.page.peek()
    this.newest = undefined
    // With no page to stay on, there is only the not-found page to show.
    if (page.isBlank) this.page.value = { ...page, isBlank: false }
    this.address.restore(page)
  }

  #updatePending(): void {
    const isPending = this.#journeys.size > 0
    this.pending.value = isPending
    setBusy(this, isPending)
  }
}
