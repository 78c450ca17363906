import { quiet } from '../../state/quiet.js'
import { runTracked } from '../../state/tracked-run.js'
import { watch } from '../../state/watch.js'
import type { Navigator } from '../navigator.js'
import type { Action } from '../transitions/navigation.js'
import {
  type MatchedRoute,
  type Page,
  type RouteScope,
  scopesIn,
  titleOf,
} from '../transitions/page.js'
import { createAnnouncer, focused, moveFocus, startOf } from './focus.js'
import { retryEachFrame } from './retry.js'
import { fragmentOf, Scroller } from './scroll.js'

function matchedRoutesIn(scope: RouteScope): MatchedRoute[] {
  return scopesIn(scope).flatMap(({ page }) => page.value.matchedRoutes)
}

/** What makes a navigation feel like a page load: title, scroll, focus and an announcement. */
export class Effects {
  readonly #navigator: Navigator
  /** Memory history does not own the window, and leaves its scrolling alone. */
  readonly #scroller: Scroller | undefined
  readonly #announcer = createAnnouncer()
  readonly #stopTitle: () => void
  #stops: (() => void)[] = []
  #last: Page | undefined
  #isFirstLoad = true
  /** How things stood just before the new page rendered. */
  #oldFocus: Element | null = null
  #oldRoutes: MatchedRoute[] = []

  constructor(navigator: Navigator) {
    this.#navigator = navigator
    this.#scroller = navigator.adapter.isInWindow ? new Scroller() : undefined
    let original: string | undefined
    this.#stopTitle = watch(() => {
      const title = titleOf(navigator.root)
      if (title !== undefined) original ??= document.title
      if (original !== undefined) document.title = title ?? original
    })
  }

  beforeRender(): void {
    this.#scroller?.beforeRender()
    this.#oldFocus = focused()
    this.#oldRoutes = matchedRoutesIn(this.#navigator.root)
  }

  afterRender(page: Page, action: Action): void {
    const last = this.#last
    this.#last = page
    this.#isFirstLoad &&= !last || action === 'redirect'
    const { hash, search } = page.location
    const isNewPage = !last || last.path !== page.path || !!last.failure
    const isNewHash = hash !== last?.location.hash
    const isJump = search === last?.location.search ? isNewHash || hash : isNewHash && hash
    if (!isNewPage && !isJump) return

    this.#stopRetrying()
    if (this.#scroller)
      this.#stops.push(retryEachFrame(this.#scroller.afterRender(hash, this.#isFirstLoad)))
    if (this.#isFirstLoad) return
    // Someone who types in a field that rewrites the path goes on typing.
    const isTyping =
      action === 'replace' && this.#oldFocus === focused() && focused()?.matches('input,textarea')
    if (isTyping) return
    this.#stops.push(retryEachFrame(this.#focusStep(hash, isNewPage)))
    if (isNewPage) this.#stops.push(retryEachFrame(() => this.#announce(page)))
  }

  stop(): void {
    this.#stopRetrying()
    this.#stopTitle()
    this.#scroller?.stop()
    this.#announcer.remove()
  }

  #stopRetrying(): void {
    for (const stop of this.#stops.splice(0)) stop()
  }

  /** The outermost content that is new. On the way up to a parent, that parent. */
  #newContent(): HTMLElement | undefined {
    const shown = matchedRoutesIn(this.#navigator.root).filter(({ view }) => view)
    const matched = shown.find((one) => !this.#oldRoutes.includes(one)) ?? shown.at(-1)
    const view = matched?.view ?? this.#navigator.view
    return view && startOf(view)
  }

  #focusStep(hash: string, isNewPage: boolean): () => boolean {
    let ours = this.#oldFocus
    return () => {
      const current = focused()
      // The new page, or the user, has put focus somewhere.
      if (current && current !== ours) return true
      const target = fragmentOf(hash) ?? (isNewPage && this.#newContent())
      if (target && moveFocus(target)) ours = target
      // What has focus may be a fallback, which the content then replaces.
      return !isNewPage || (ours === target && quiet())
    }
  }

  #announce({ location }: Page): boolean {
    const start = this.#newContent()
    const heading = start?.matches('h1,h2,h3') && start.textContent
    // A title that throws is reported by the watch that sets it.
    const { value: title, waits } = runTracked(() => titleOf(this.#navigator.root))
    const text = title || heading
    if (waits || (!text && !quiet())) return false
    this.#announcer.textContent = text || location.pathname
    return true
  }
}
