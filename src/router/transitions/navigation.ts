import { signal } from '@preact/signals-core'
import type { Work } from '../../operations/drive.js'
import type { FailedLoad } from '../../state/tracked-run.js'
import { routeChecks } from '../checks.js'
import { type Hook, isComponent, labelOf, MAIN, refuse } from '../routes/definition.js'
import { preload } from '../routes/lazy.js'
import { decodeText } from '../routes/segments.js'
import { matchPath, NO_MATCH, type RouteNode } from '../routes/table.js'
import type { RouterOptions } from '../types/router.js'
import type { HookName } from '../types/routes.js'
import { callHook } from './call.js'
import {
  type MatchedRoute,
  mainOutlet,
  nextPage,
  type Page,
  type RouteScope,
  stateOf,
} from './page.js'
import { type ParsedUrl, parseUrl, resolveUrl } from './urls.js'
import { fits } from './values.js'

/** One stage's way from the page that it shows to the next. */
export interface PageChange {
  readonly scope: RouteScope
  readonly old: Page
  readonly page: Page
}

const MAX_REDIRECTS = 20

/** Thrown to drop the present plan: the journey has a new target, or has been called off. */
const RESTART = Symbol()

/** The component that a block gave, by itself or as a module's default export. */
function toComponent(picked: unknown, node: RouteNode): unknown {
  const component: unknown = Object(picked).default ?? picked
  routeChecks?.picked(node, component)
  return isComponent(component) ? component : refuse(labelOf(node), 'has no component to mount')
}

/** One navigation, through its hooks, loads and redirects. It shows nothing by itself. */
export class Navigation extends AbortController {
  target: ParsedUrl
  /** The URLs that it has headed for. */
  readonly chain: string[]
  /** Resolves once it has arrived or was aborted. */
  readonly ended: Promise<void>
  end!: () => void
  /** Set when a `leave` hook has failed, so that the old page stays. */
  isStranded = false
  readonly #options: RouterOptions
  /** Routes whose components cannot take the params of the present target. */
  readonly #misfits = new Set<unknown>()
  /** What does not run again after a change of plan. A new target enters its routes anew. */
  readonly #left = new Set<MatchedRoute>()
  readonly #entered = new Set<RouteNode>()
  /** The hook that chose the present target. */
  #redirectingHook: Hook | undefined
  /** The failed loads whose error a hook has raised. */
  #causes: FailedLoad[] | undefined

  constructor(target: ParsedUrl, options: RouterOptions, earlier: readonly string[] = []) {
    super()
    this.target = target
    this.chain = [...earlier, target.url]
    this.ended = new Promise((resolve) => {
      this.end = resolve
    })
    this.#options = options
  }

  /** Gives the moves to make, outermost first: none if it is aborted, or redirected from `only`. */
  *run(scope: RouteScope, only?: ParsedUrl): Work<PageChange[]> {
    while (!this.signal.aborted && (!only || only === this.target)) {
      try {
        const changes = this.#plan(scope)
        for (const change of [...changes].reverse()) {
          const stranded = yield* this.#leave(change)
          if (stranded) return [stranded]
        }
        for (const change of changes) {
          yield* this.#enter(change)
          yield* this.#load(change)
          // The sections that are left may lie behind the guard that failed.
          if (change.page.failure) return changes.slice(0, changes.indexOf(change) + 1)
        }
        return changes
      } catch (thrown) {
        if (thrown !== RESTART) throw thrown
      }
    }
    return []
  }

  #plan(scope: RouteScope): PageChange[] {
    const { path, location } = this.target
    const old = scope.page.peek()
    const isMalformed = !decodeText(location.pathname)
    const match = path ? matchPath(scope.table, path, isMalformed, this.#misfits) : NO_MATCH
    const page = nextPage(old, this.target, match)
    const redirect = page.nodes.at(-1)?.redirect
    try {
      const { directory } = page.matchedRoutes.at(-2) ?? scope
      if (redirect) this.#redirect(redirect.urlFrom(page, directory, this.#options))
    } catch (error) {
      this.#fail(page, page.nodes.length - 1, error)
    }
    this.#checkFit(page)
    const sections = page.matchedRoutes.flatMap((matched) => matched.sections.peek())
    return [{ scope, old, page }, ...sections.flatMap((section) => this.#plan(section))]
  }

  /** Gives the move that shows the error, if a hook fails. */
  *#leave(change: PageChange): Work<PageChange | undefined> {
    const { scope, old, page } = change
    for (const [depth, matched] of [...old.matchedRoutes.entries()].reverse()) {
      if (page.matchedRoutes.includes(matched) || this.#left.has(matched)) continue
      for (const section of matched.sections.peek()) {
        const stranded = yield* this.#leave({ scope: section, old: section.page.peek(), page })
        if (stranded) return stranded
      }
      this.#left.add(matched)
      try {
        yield* this.#runHooks('leave', matched.node, matched, change)
      } catch (error) {
        const failed = { ...old }
        this.#fail(failed, depth, error)
        this.isStranded = true
        return { scope, old, page: { ...failed, matchedRoutes: old.matchedRoutes } }
      }
    }
    return undefined
  }

  *#enter(change: PageChange): Work<void> {
    const { old, page } = change
    for (const [depth, node] of page.nodes.entries()) {
      const matched = page.matchedRoutes[depth]
      if (!matched || this.#entered.has(node)) continue
      try {
        if (!old.matchedRoutes.includes(matched))
          yield* this.#runHooks('enter', node, matched, change)
        else if (old.url !== page.url) yield* this.#runHooks('change', node, matched, change)
        this.#entered.add(node)
      } catch (error) {
        this.#fail(page, depth, error)
      }
    }
  }

  /** Runs the blocks that pick components. Lazy routes load side by side. */
  *#load(change: PageChange): Work<void> {
    const { page } = change
    preload(page.matchedRoutes)
    for (const [depth, matched] of page.matchedRoutes.entries()) {
      try {
        for (const [name, mount] of Object.entries(matched.mounts)) {
          if (isComponent(mount)) continue
          const picked =
            typeof mount === 'function'
              ? yield* this.#call(`mount ${name}`, mount as Hook, matched.node, matched, change)
              : mount
          matched.mounts[name] = toComponent(picked, matched.node)
        }
      } catch (error) {
        this.#fail(page, depth, error)
        break
      }
    }
    this.#checkFit(page)
  }

  *#runHooks(
    kind: HookName,
    node: RouteNode,
    matched: MatchedRoute,
    change: PageChange,
  ): Work<void> {
    for (const [position, [name, hook]] of node.hooks.entries()) {
      if (name === kind) yield* this.#call(`${name} ${position}`, hook, node, matched, change)
    }
  }

  *#call(
    name: string,
    hook: Hook,
    node: RouteNode,
    matched: MatchedRoute,
    change: PageChange,
  ): Work<unknown> {
    const { old, page } = change
    const seenFrom = (side: Page) =>
      stateOf(
        side,
        side.nodes.find(({ id }) => id === node.id),
      )
    const given = {
      next_state: seenFrom(page),
      prev_state: old.isBlank ? undefined : seenFrom(old),
      params: page.params,
      signal: this.signal,
    }
    const answer = yield* callHook(`${node.id} ${name}`, hook, given, () => this.abort())
    if (!answer) throw RESTART
    if ('error' in answer) {
      this.#causes = answer.causes
      throw answer.error
    }
    const origin = { location: () => page.location, directory: matched.directory }
    const target = answer.target !== undefined && resolveUrl(answer.target, origin, this.#options)
    if (!target || target === page.url) return answer.value
    // A guard that also covers the page it redirects to would otherwise never let anyone arrive.
    const isAgain =
      this.#redirectingHook === hook && target.split(/[?#]/)[0] === page.location.pathname
    return isAgain ? answer.value : this.#redirect(target, hook)
  }

  #redirect(url: string, hook?: Hook): never {
    const isCycle = this.chain.includes(url) || this.chain.length > MAX_REDIRECTS
    if (isCycle) throw new Error(`These redirects never end: ${[...this.chain, url].join(' → ')}`)
    this.chain.push(url)
    this.target = parseUrl(url, this.target.location.state, this.#options)
    this.#redirectingHook = hook
    this.#misfits.clear()
    this.#entered.clear()
    throw RESTART
  }

  #checkFit(page: Page): void {
    if (fits(page)) return
    this.#misfits.add(page.nodes.at(-1))
    throw RESTART
  }

  /** Ends the page at a depth, where the error then shows. */
  #fail(page: Page, depth: number, error: unknown): void {
    if (error === RESTART || this.signal.aborted) throw RESTART
    const outlet = page.nodes.slice(depth).map(mainOutlet).find(Boolean) ?? MAIN
    page.matchedRoutes = page.matchedRoutes.slice(0, depth)
    const causes = this.#causes ?? []
    page.failure = { error, causes, target: this.target, depth, outlet, retry: signal(undefined) }
  }
}
