import { pageTitles, setTitle } from '../../dsl/page-title.js'
import { retryEachFrame } from '../../dsl/retry.js'
import { quiet } from '../../state/quiet.js'
import { runTracked } from '../../state/tracked-run.js'
import { watch } from '../../state/watch.js'
import type { Navigator } from '../navigator.js'
import type { Action } from '../transitions/navigation.js'
import { type Page, type RouteScope, scopesIn, titleOf } from '../transitions/page.js'
import { elementsAround, isInside } from './containers.js'
import { createAnnouncer, focused, moveFocus, startOf } from './focus.js'
import { revealFragment } from './fragment.js'
import { type Position, Scroller } from './scroll.js'

/** How the router came to a page that has yet to render. */
interface Arrival {
  /** The path and the fragment. */
  readonly place: string
  readonly action: Action
  readonly position: Position | undefined
}

/** What renders each route that shows, outermost first. */
function viewsIn(scope: RouteScope): object[] {
  return scopesIn(scope).flatMap(({ page }) =>
    page.value.matchedRoutes.flatMap(({ view }) => view ?? []),
  )
}

function scrollToFragment(hash: string): boolean {
  const fragment = revealFragment(hash)
  fragment?.scrollIntoView()
  // One that a Try hides has no boxes yet.
  return !!fragment?.getClientRects().length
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
  #arrival: Arrival | undefined
  /** How things stood just before the new page rendered. */
  #oldFocus: Element | null = null
  /** The view of each route, with the elements around it. */
  #oldViews = new Map<object, Element[]>()

  constructor(navigator: Navigator) {
    this.#navigator = navigator
    const { adapter, root } = navigator
    const layouts = (): Element[] => viewsIn(root).flatMap(elementsAround)
    this.#scroller = adapter.isInWindow ? new Scroller(adapter, layouts) : undefined
    this.#stopTitle = watch(() => setTitle('route', titleOf(root)))
  }

  /** Call it when the history leaves the entry whose page shows. */
  saveScroll(action: Action): void {
    // After a plain link to a fragment, the browser may have scrolled already.
    if (action !== 'visit') this.#scroller?.measure()
    this.#scroller?.save()
  }

  /** A page may rewrite its query as it mounts. That belongs to the arrival, and is no new one. */
  beforeRender({ path, location }: Page, action: Action): void {
    this.#scroller?.measure()
    const earlier = this.#arrival
    const place = path + location.hash
    if (action === 'pop' || earlier?.place !== place) {
      this.#arrival = { place, action, position: this.#scroller?.saved() }
    }
    if (earlier) return
    this.#oldFocus = focused()
    this.#oldViews = new Map(
      viewsIn(this.#navigator.root).map((view) => [view, elementsAround(view)]),
    )
  }

  afterRender(page: Page): void {
    if (!this.#arrival) return
    const { action, position } = this.#arrival
    this.#arrival = undefined
    const last = this.#last
    this.#last = page
    this.#isFirstLoad &&= !last || action === 'redirect'
    const { hash, search } = page.location
    const isNewPage = !last || last.path !== page.path || !!last.failure
    const isNewHash = hash !== last?.location.hash
    const isSameQuery = search === last?.location.search
    // A link to the fragment that the page is at jumps again, but one that `set_query` carries does not.
    const isJump = hash ? isNewHash || isSameQuery : isNewHash && isSameQuery
    const isMove = isNewPage || isJump
    if (!isMove && action !== 'pop') return

    this.#stopRetrying()
    const isReturn = action === 'pop' || this.#isFirstLoad
    const steps =
      isReturn && position && this.#scroller?.restore(position, (one) => this.#isAffected(one))
    if (steps) for (const step of steps) this.#retry(step)
    else if (isMove) this.#scrollToStart(hash, isNewPage)
    if (this.#isFirstLoad || !isMove) return
    // Someone who types in a field that rewrites the path goes on typing.
    const isTyping =
      action === 'replace' && this.#oldFocus === focused() && focused()?.matches('input,textarea')
    if (isTyping) return
    this.#retry(this.#focusStep(hash, isNewPage))
    if (isNewPage) this.#retry(this.#announceStep(page))
  }

  stop(): void {
    this.#stopRetrying()
    this.#stopTitle()
    this.#scroller?.stop()
    this.#announcer.remove()
  }

  #retry(step: () => boolean): void {
    this.#stops.push(retryEachFrame(step))
  }

  #stopRetrying(): void {
    for (const stop of this.#stops.splice(0)) stop()
  }

  #scrollToStart(hash: string, isNewPage: boolean): void {
    if (!this.#scroller) return
    // As in a browser, `#` and `#top` mean the top, and any other unknown fragment means staying.
    const isToTop = isNewPage || /^(#top)?$/i.test(hash)
    if (isToTop && !this.#isFirstLoad && !revealFragment(hash)) {
      this.#scroller.toTop((element) => this.#isAffected(element))
    }
    if (hash) this.#retry(() => scrollToFragment(hash))
  }

  /**
   * Whether an element scrolls a route that came or went, or is part of one. If no route did, the
   * innermost counts. Other elements, such as the sidebar of a layout that stays, are left alone.
   */
  #isAffected(element: Element): boolean {
    const views = viewsIn(this.#navigator.root)
    const gone = [...this.#oldViews].filter(([view]) => !views.includes(view))
    const come = views.filter((view) => !this.#oldViews.has(view))
    const changed = gone.length || come.length ? come : views.slice(-1)
    return (
      gone.some(([, around]) => around.includes(element)) ||
      changed.some((view) => elementsAround(view).includes(element) || isInside(element, view))
    )
  }

  /** The outermost content that is new. On the way up to a parent, that parent. */
  #newContent(): HTMLElement | undefined {
    const views = viewsIn(this.#navigator.root)
    const view =
      views.find((one) => !this.#oldViews.has(one)) ?? views.at(-1) ?? this.#navigator.view
    return view && startOf(view)
  }

  #focusStep(hash: string, isNewPage: boolean): () => boolean {
    let ours = this.#oldFocus
    return () => {
      const current = focused()
      // The new page, or the user, has put focus somewhere.
      if (current && current !== ours) return true
      const target = revealFragment(hash) ?? (isNewPage && this.#newContent())
      if (target && moveFocus(target)) ours = target
      // What has focus may be a fallback, which the content then replaces.
      return !isNewPage || (ours === target && quiet())
    }
  }

  /** The old page's `Head` leaves in a microtask, and the new one may be waiting for data. */
  #announceStep(page: Page): () => boolean {
    let tries = 0
    return () => (!pageTitles().head || (tries++ > 0 && quiet())) && this.#announce(page)
  }

  #announce({ location }: Page): boolean {
    const start = this.#newContent()
    const heading = start?.matches('h1,h2,h3') && start.textContent
    // A title that throws is reported by the watch that sets it.
    const { value: title, waits } = runTracked(() => titleOf(this.#navigator.root))
    const text = pageTitles().head || title || heading
    if (waits || (!text && !quiet())) return false
    this.#announcer.textContent = text || location.pathname
    return true
  }
}
