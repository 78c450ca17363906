/** Notes where each load was declared, so that a browser can tell which of the server's it is. */
import { currentRun } from './tracked-run.js'

/** A place among several that are counted together. `group.size` grows as more are declared. */
export interface Position {
  readonly index: number
  readonly group: { size: number }
}

export interface LoadOrigin {
  /** The text of the load function. A factory makes several loads from one text. */
  readonly source: string
  readonly amongSameSource: Position
  readonly key?: string | undefined
  /** For a resource: among all, and among those of the modules that were evaluated along with it. */
  readonly amongResources?: Position[]
}

/** How many loads have each source. */
export const loadSources: Map<string, Position['group']> = /* @__PURE__ */ new Map()

const allResources = { size: 0 }
let resourcesOfThisTick: Position['group'] | undefined

function join(group: Position['group']): Position {
  return { index: group.size++, group }
}

export function declareLoad(source: string): LoadOrigin {
  const group = loadSources.get(source) ?? { size: 0 }
  loadSources.set(source, group)
  return { source, amongSameSource: join(group) }
}

export function declareResource(load: unknown, key: string | undefined): LoadOrigin {
  const origin = { ...declareLoad(`${load}`), key }
  // How many resources the renders before this one have made is no clue to which this one is.
  if (key !== undefined || currentRun) return { ...origin, amongResources: [] }
  if (!resourcesOfThisTick) {
    resourcesOfThisTick = { size: 0 }
    queueMicrotask(() => {
      resourcesOfThisTick = undefined
    })
  }
  return { ...origin, amongResources: [join(allResources), join(resourcesOfThisTick)] }
}
