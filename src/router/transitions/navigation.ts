import { signal } from '@preact/signals-core'
import type { Work } from '../../operations/drive.js'
import { routeChecks } from '../checks.js'
import type { Navigator } from '../navigator.js'
import { type Hook, isComponent, labelOf, MAIN, refuse } from '../routes/definition.js'
import { preload } from '../routes/lazy.js'
import { decodeText } from '../routes/segments.js'
import { matchPath, NO_MATCH, type RouteNode } from '../routes/table.js'
import { routing } from '../routing.js'
import type { HookName } from '../types/routes.js'
import { callHook, HookFailure } from './call.js'
import { type MatchedRoute, mainOutlet, nextPage, type Page, type RouteScope } from './page.js'
import { type ParsedUrl, parseUrl, resolveUrl } from './urls.js'
import { paramsFit } from './values.js'

/**
 * How a navigation came about. With `pop` (Back or Forward) and `visit` (a first load, or an entry
 * that others made) the history is there already. `redirect` is one from inside a `Switch`.
 */
export type Action = 'push' | 'replace' | 'redirect' | 'pop' | 'visit'

/** The page that a scope shows, and the one that it is to show next. */
export interface PageChange {
  readonly scope: RouteScope
  readonly old: Page
  readonly page: Page
}

/** That of the navigation's own scope, and then those of the `Switch`es that stay inside it. */
type PageChanges = [PageChange, ...PageChange[]]

const MAX_REDIRECTS = 20

/** Thrown to end a `run` early: its match no longer holds, or the navigation was aborted. */
const INTERRUPTED = Symbol()

/** The component that a mount callback gave, by itself or as a module's default export. */
function toComponent(picked: unknown, node: RouteNode): unknown {
  const component: unknown = Object(picked).default ?? picked
  routeChecks?.picked(node, component)
  return isComponent(component) ? component : refuse(labelOf(node), 'has no component to mount')
}

/** Works out the next pages, through hooks, lazy loads and redirects. `Navigator` shows them. */
export class Navigation extends AbortController {
  /** The scope that it started in. A redirect in a `Switch` makes the router its `scope`. */
  readonly origin: RouteScope
  scope: RouteScope
  target: ParsedUrl
  action: Action
  /** Every URL that it has headed for, to tell a cycle of redirects. */
  readonly urls: string[]
  /** Resolves once it is committed or aborted. */
  readonly ended: Promise<void>
  end!: () => void
  isRedirected = false
  hasFailedToLeave = false
  readonly #navigator: Navigator
  /** The ids of routes that match the target, but cannot take its params or said `not_found()`. */
  readonly #rejected: Set<unknown>
  /** Routes whose hooks have run, and do not in a further `run`. A redirect clears `#entered`. */
  readonly #left = new Set<MatchedRoute>()
  readonly #entered = new Set<RouteNode>()
  #redirectingHook: Hook | undefined

  constructor(
    navigator: Navigator,
    scope: RouteScope,
    target: ParsedUrl,
    action: Action,
    earlierUrls: readonly string[],
  ) {
    super()
    this.#navigator = navigator
    this.scope = this.origin = scope
    this.target = target
    this.action = action
    this.#rejected = new Set(routing().missing?.rejectedFor(target, action))
    this.urls = [...earlierUrls, target.url]
    this.ended = new Promise((resolve) => {
      this.end = resolve
    })
  }

  /** True if the history is at the target already, so that there is nothing to write. */
  get isInHistory(): boolean {
    return (this.action === 'pop' || this.action === 'visit') && !this.isRedirected
  }

  override abort(): void {
    super.abort()
    this.end()
  }

  /** Matches, leaves, enters and loads. Gives nothing if it must run again, or was aborted. */
  *run(): Work<PageChanges | undefined> {
    try {
      const changes = this.#match(this.scope)
      for (const change of [...changes].reverse()) {
        const failed = yield* this.#leave(change)
        if (failed) return [failed]
      }
      for (const [position, change] of changes.entries()) {
        yield* this.#enter(change)
        yield* this.#load(change)
        // The `Switch`es that remain may lie behind the guard that failed.
        if (change.page.failure) changes.length = position + 1
      }
      return changes
    } catch (thrown) {
      if (thrown !== INTERRUPTED) throw thrown
      return undefined
    }
  }

  #match(scope: RouteScope): PageChanges {
    const { path, location } = this.target
    const old = scope.page.peek()
    const isMalformed = !decodeText(location.pathname)
    const match = path ? matchPath(scope.table, path, isMalformed, this.#rejected) : NO_MATCH
    const page = nextPage(old, this.target, match)
    const redirect = page.nodes.at(-1)?.redirect
    try {
      const { directory } = page.matchedRoutes.at(-2) ?? scope
      if (redirect) this.#redirect(redirect.urlFrom(page, directory, this.#navigator.options))
    } catch (error) {
      this.#fail(page, page.nodes.length - 1, error)
    }
    this.#checkParams(page)
    const inner = page.matchedRoutes.flatMap(({ switches }) => switches.peek())
    return [{ scope, old, page }, ...inner.flatMap((one) => this.#match(one))]
  }

  /** If a hook fails, gives the change that adds its error to the old page. */
  *#leave(change: PageChange): Work<PageChange | undefined> {
    const { scope, old, page } = change
    for (const [depth, matched] of [...old.matchedRoutes.entries()].reverse()) {
      if (page.matchedRoutes.includes(matched) || this.#left.has(matched)) continue
      for (const inner of matched.switches.peek()) {
        const failed = yield* this.#leave({ scope: inner, old: inner.page.peek(), page })
        if (failed) return failed
      }
      this.#left.add(matched)
      try {
        yield* this.#runHooks('leave', matched, change)
      } catch (error) {
        const failed = { ...old }
        this.#fail(failed, depth, error)
        this.hasFailedToLeave = true
        return { scope, old, page: { ...failed, matchedRoutes: old.matchedRoutes } }
      }
    }
    return undefined
  }

  *#enter(change: PageChange): Work<void> {
    const { old, page } = change
    for (const [depth, matched] of page.matchedRoutes.entries()) {
      if (this.#entered.has(matched.node)) continue
      try {
        const stays = old.matchedRoutes.includes(matched)
        if (!stays) yield* this.#runHooks('enter', matched, change)
        else if (old.url !== page.url) yield* this.#runHooks('change', matched, change)
        this.#entered.add(matched.node)
      } catch (error) {
        return this.#fail(page, depth, error)
      }
    }
  }

  /** Runs the callbacks that pick components. Lazy routes load side by side. */
  *#load(change: PageChange): Work<void> {
    const { page } = change
    preload(page.matchedRoutes)
    for (const [depth, matched] of page.matchedRoutes.entries()) {
      const { node, mounts } = matched
      try {
        for (const [name, mount] of Object.entries(mounts)) {
          if (isComponent(mount)) continue
          const picked =
            typeof mount === 'function'
              ? yield* this.#call(`mount ${name}`, mount as Hook, matched, change)
              : mount
          mounts[name] = toComponent(picked, node)
        }
      } catch (error) {
        this.#fail(page, depth, error)
        break
      }
    }
    this.#checkParams(page)
  }

  *#runHooks(kind: HookName, matched: MatchedRoute, change: PageChange): Work<void> {
    for (const [position, [name, hook]] of matched.node.hooks.entries()) {
      if (name === kind) yield* this.#call(`${name} ${position}`, hook, matched, change)
    }
  }

  /** Calls a hook or a mount callback, and follows its `t.replace`. */
  *#call(name: string, hook: Hook, matched: MatchedRoute, change: PageChange): Work<unknown> {
    const { node, directory } = matched
    const cancel = (): void => this.#navigator.cancel(this)
    const { value, to } = yield* callHook(name, hook, node, change, this.signal, cancel)
    if (this.signal.aborted) throw INTERRUPTED
    if (to === undefined) return value
    const { location } = this.target
    const url = resolveUrl(to, { location: () => location, directory }, this.#navigator.options)
    // A guard that also covers the page it redirects to would otherwise never let anyone arrive.
    const isRepeat = this.#redirectingHook === hook && url.split(/[?#]/)[0] === location.pathname
    return url === this.target.url || isRepeat ? value : this.#redirect(url, hook)
  }

  #redirect(url: string, hook?: Hook): never {
    const isCycle = this.urls.includes(url) || this.urls.length > MAX_REDIRECTS
    if (isCycle) throw new Error(`These redirects never end: ${[...this.urls, url].join(' → ')}`)
    this.urls.push(url)
    this.target = parseUrl(url, this.target.location.state, this.#navigator.options)
    this.isRedirected = true
    this.#redirectingHook = hook
    this.#rejected.clear()
    this.#entered.clear()
    throw INTERRUPTED
  }

  #checkParams(page: Page): void {
    if (paramsFit(page)) return
    this.#rejected.add(page.nodes.at(-1)?.id)
    throw INTERRUPTED
  }

  /** Cuts the page off at a depth, where the error then shows. */
  #fail(page: Page, depth: number, thrown: unknown): void {
    if (thrown === INTERRUPTED || this.signal.aborted) throw INTERRUPTED
    const { error, causes } = thrown instanceof HookFailure ? thrown : new HookFailure(thrown)
    const outlet = page.nodes.slice(depth).map(mainOutlet).find(Boolean) ?? MAIN
    page.matchedRoutes = page.matchedRoutes.slice(0, depth)
    page.failure = { error, causes, target: this.target, depth, outlet, retry: signal(undefined) }
  }
}
