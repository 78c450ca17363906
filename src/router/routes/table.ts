import type { Param } from '../../params/declare.js'
import { routeChecks } from '../checks.js'
import type { RouterOptions } from '../types/router.js'
import type { RouteInfo, UrlValues } from '../types/state.js'
import { extendPattern } from './builders.js'
import { type Definition, isRoute, MAIN } from './definition.js'
import { findComponent } from './find-component.js'
import { matchVariant, patternOf, type Variant } from './pattern.js'

/** A route in its place among the others. */
export interface RouteNode extends Definition {
  /** The same for the same place, also when a `Switch` declares its routes again. */
  readonly id: string
  readonly pattern: string
  /** The pattern without a final wildcard. Relative paths and a `Switch` go on from here. */
  readonly stem: string
  /** The params that its own path declares. */
  readonly names: readonly string[]
  /** Outermost first, down to this one. Those of a `Switch` start with the routes around it. */
  readonly routes: readonly RouteInfo[]
  /** Its own `.query` declarations, after those of its parents. */
  readonly queries: readonly Param[]
}

/** Routes that match a path, outermost first. */
export interface Match {
  readonly nodes: readonly RouteNode[]
  readonly params: UrlValues
}

interface RouteCandidate extends Variant {
  readonly nodes: readonly RouteNode[]
  readonly leaf: RouteNode
}

/** A candidate for each variant of each route's pattern, best first. */
export type RouteTable = readonly RouteCandidate[]

export const NO_MATCH: Match = { nodes: [], params: {} }

const FINAL_WILDCARD = /\{\/\*[^/]*\}$|\/\*[^/]*$/

function byRank(one: Variant, other: Variant): number {
  if (one.rank === other.rank) return 0
  return one.rank < other.rank ? -1 : 1
}

/** `host` is the route that a `Switch` is in. */
export function buildTable(
  routes: readonly unknown[],
  components?: RouterOptions['components'],
  host?: RouteNode,
): RouteTable {
  const candidates: RouteCandidate[] = []

  function add(children: readonly unknown[], above: readonly RouteNode[]): void {
    const parent = above.at(-1) ?? host
    const prefix = above.at(-1)?.pattern ?? host?.stem ?? ''
    children.flat().forEach((child, position) => {
      routeChecks?.child(child, parent)
      if (!isRoute(child)) return
      const { definition } = child
      const { path, mounts } = definition
      const pattern = extendPattern(prefix, path)
      const found = path && !Object.keys(mounts).length && findComponent(path, components)
      const leaf: RouteNode = {
        ...definition,
        id: `${parent?.id ?? ''} ${position} ${path ?? ''}`,
        pattern,
        stem: pattern.replace(FINAL_WILDCARD, ''),
        names: patternOf(extendPattern('', path)).keys.map(({ name }) => name),
        mounts: found ? { [MAIN]: found } : mounts,
        routes: [...(parent?.routes ?? []), { path, pattern: pattern || '/' }],
        queries: [...(parent?.queries ?? []), ...definition.queries],
      }
      routeChecks?.node(leaf, components)
      leaf.redirect?.check(leaf)
      const nodes = [...above, leaf]
      // Children go first, so that an index wins the tie with its parent.
      add(definition.children, nodes)
      if (path === undefined && !definition.isIndex) return
      for (const variant of patternOf(pattern).variants)
        candidates.push({ ...variant, nodes, leaf })
    })
  }

  add(routes, [])
  return candidates.sort(byRank)
}

/**
 * The best match for a canonical path. If the path has a malformed escape, or its best match is
 * a route whose id is `rejected`, only a `*` route can match.
 */
export function matchPath(
  table: RouteTable,
  path: string,
  isMalformed = false,
  rejected?: ReadonlySet<unknown>,
): Match {
  let needsCatchAll = isMalformed
  for (const candidate of table) {
    if (needsCatchAll && !candidate.leaf.pattern.endsWith('/*')) continue
    const params = matchVariant(candidate, path)
    if (!params) continue
    if (!rejected?.has(candidate.leaf.id)) return { nodes: candidate.nodes, params }
    needsCatchAll = true
  }
  return NO_MATCH
}
