import { signal } from '@preact/signals-core'
import type { Work } from '../../operations/drive.js'
import type { FailedLoad } from '../../state/tracked-run.js'
import { routeChecks } from '../checks.js'
import { type Hook, isComponent, labelOf, MAIN, refuse } from '../routes/definition.js'
import { preload } from '../routes/lazy.js'
import { decodeText } from '../routes/segments.js'
import { matchPath, NO_MATCH, type RouteNode } from '../routes/table.js'
import type { HookName } from '../types/grammar.js'
import type { RouterOptions } from '../types/router.js'
import { callHook } from './call.js'
import { type Level, mainOutlet, nextPage, type Page, type Stage, stateOf } from './page.js'
import { type Place, placeAt, resolveUrl } from './urls.js'
import { fits } from './values.js'

/** One stage's way from the page that it shows to the next. */
export interface Move {
  readonly stage: Stage
  readonly old: Page
  readonly page: Page
}

const MOST_REDIRECTS = 20

/** Thrown to drop the present plan: the journey has a new target, or has been called off. */
const CHANGE_OF_PLAN = Symbol()

/** The component that a block gave, by itself or as a module's default export. */
function toComponent(picked: unknown, node: RouteNode): unknown {
  const component: unknown = Object(picked).default ?? picked
  routeChecks?.picked(node, component)
  return isComponent(component) ? component : refuse(labelOf(node), 'has no component to mount')
}

/** One navigation, through its hooks, loads and redirects. It shows nothing by itself. */
export class Journey extends AbortController {
  place: Place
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
  readonly #left = new Set<Level>()
  readonly #entered = new Set<RouteNode>()
  /** The hook that chose the present target. */
  #diverter: Hook | undefined
  /** The failed loads whose error a hook has raised. */
  #causes: FailedLoad[] | undefined

  constructor(place: Place, options: RouterOptions, earlier: readonly string[] = []) {
    super()
    this.place = place
    this.chain = [...earlier, place.url]
    this.ended = new Promise((resolve) => {
      this.end = resolve
    })
    this.#options = options
  }

  /** Gives the moves to make, outermost first: none if it is aborted, or redirected from `only`. */
  *travel(stage: Stage, only?: Place): Work<Move[]> {
    while (!this.signal.aborted && (!only || only === this.place)) {
      try {
        const moves = this.#plan(stage)
        for (const move of [...moves].reverse()) {
          const stranded = yield* this.#leave(move)
          if (stranded) return [stranded]
        }
        for (const move of moves) {
          yield* this.#enter(move)
          yield* this.#load(move)
          // The sections that are left may lie behind the guard that failed.
          if (move.page.failure) return moves.slice(0, moves.indexOf(move) + 1)
        }
        return moves
      } catch (thrown) {
        if (thrown !== CHANGE_OF_PLAN) throw thrown
      }
    }
    return []
  }

  #plan(stage: Stage): Move[] {
    const { path, location } = this.place
    const old = stage.page.peek()
    const isMalformed = !decodeText(location.pathname)
    const match = path ? matchPath(stage.table, path, isMalformed, this.#misfits) : NO_MATCH
    const page = nextPage(old, this.place, match)
    const redirect = page.nodes.at(-1)?.redirect
    try {
      const { directory } = page.levels.at(-2) ?? stage
      if (redirect) this.#divert(redirect.urlFrom(page, directory, this.#options))
    } catch (error) {
      this.#fail(page, page.nodes.length - 1, error)
    }
    this.#checkFit(page)
    const sections = page.levels.flatMap((level) => level.sections.peek())
    return [{ stage, old, page }, ...sections.flatMap((section) => this.#plan(section))]
  }

  /** Gives the move that shows the error, if a hook fails. */
  *#leave(move: Move): Work<Move | undefined> {
    const { stage, old, page } = move
    for (const [depth, level] of [...old.levels.entries()].reverse()) {
      if (page.levels.includes(level) || this.#left.has(level)) continue
      for (const section of level.sections.peek()) {
        const stranded = yield* this.#leave({ stage: section, old: section.page.peek(), page })
        if (stranded) return stranded
      }
      this.#left.add(level)
      try {
        yield* this.#runHooks('leave', level.node, level, move)
      } catch (error) {
        const failed = { ...old }
        this.#fail(failed, depth, error)
        this.isStranded = true
        return { stage, old, page: { ...failed, levels: old.levels } }
      }
    }
    return undefined
  }

  *#enter(move: Move): Work<void> {
    const { old, page } = move
    for (const [depth, node] of page.nodes.entries()) {
      const level = page.levels[depth]
      if (!level || this.#entered.has(node)) continue
      try {
        if (!old.levels.includes(level)) yield* this.#runHooks('enter', node, level, move)
        else if (old.url !== page.url) yield* this.#runHooks('change', node, level, move)
        this.#entered.add(node)
      } catch (error) {
        this.#fail(page, depth, error)
      }
    }
  }

  /** Runs the blocks that pick components. Lazy routes load side by side. */
  *#load(move: Move): Work<void> {
    const { page } = move
    preload(page.levels)
    for (const [depth, level] of page.levels.entries()) {
      try {
        for (const [name, mount] of Object.entries(level.mounts)) {
          if (isComponent(mount)) continue
          const picked =
            typeof mount === 'function'
              ? yield* this.#call(`mount ${name}`, mount as Hook, level.node, level, move)
              : mount
          level.mounts[name] = toComponent(picked, level.node)
        }
      } catch (error) {
        this.#fail(page, depth, error)
        break
      }
    }
    this.#checkFit(page)
  }

  *#runHooks(kind: HookName, node: RouteNode, level: Level, move: Move): Work<void> {
    for (const [position, [name, hook]] of node.hooks.entries()) {
      if (name === kind) yield* this.#call(`${name} ${position}`, hook, node, level, move)
    }
  }

  *#call(name: string, hook: Hook, node: RouteNode, level: Level, move: Move): Work<unknown> {
    const { old, page } = move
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
    if (!answer) throw CHANGE_OF_PLAN
    if ('error' in answer) {
      this.#causes = answer.causes
      throw answer.error
    }
    const origin = { location: () => page.location, directory: level.directory }
    const target = answer.target !== undefined && resolveUrl(answer.target, origin, this.#options)
    if (!target || target === page.url) return answer.value
    // A guard that also covers the page it redirects to would otherwise never let anyone arrive.
    const isAgain = this.#diverter === hook && target.split(/[?#]/)[0] === page.location.pathname
    return isAgain ? answer.value : this.#divert(target, hook)
  }

  #divert(url: string, hook?: Hook): never {
    const isCycle = this.chain.includes(url) || this.chain.length > MOST_REDIRECTS
    if (isCycle) throw new Error(`These redirects never end: ${[...this.chain, url].join(' → ')}`)
    this.chain.push(url)
    this.place = placeAt(url, this.place.location.state, this.#options)
    this.#diverter = hook
    this.#misfits.clear()
    this.#entered.clear()
    throw CHANGE_OF_PLAN
  }

  #checkFit(page: Page): void {
    if (fits(page)) return
    this.#misfits.add(page.nodes.at(-1))
    throw CHANGE_OF_PLAN
  }

  /** Ends the page at a depth, where the error then shows. */
  #fail(page: Page, depth: number, error: unknown): void {
    if (error === CHANGE_OF_PLAN || this.signal.aborted) throw CHANGE_OF_PLAN
    const outlet = page.nodes.slice(depth).map(mainOutlet).find(Boolean) ?? MAIN
    page.levels = page.levels.slice(0, depth)
    const causes = this.#causes ?? []
    page.failure = { error, causes, place: this.place, depth, outlet, retry: signal(undefined) }
  }
}
