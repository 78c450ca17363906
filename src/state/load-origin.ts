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
  readonly isResource?: boolean
  /** For a resource outside any render: among all, and among those of the modules evaluated with it. */
  readonly amongAll?: Position
  readonly amongBatch?: Position
}

/** How many loads have each source. */
export const loadSources: Map<string, Position['group']> = /* @__PURE__ */ new Map()

/** How many finished batches have each size. */
const batchSizes = /* @__PURE__ */ new Map<number, number>()

const allResources = { size: 0 }
/** The resources of this tick, which are those of one import with all that it imports. */
let batch: Position['group'] | undefined

function join(group: Position['group']): Position {
  return { index: group.size++, group }
}

export function declareLoad(source: string): LoadOrigin {
  const group = loadSources.get(source) ?? { size: 0 }
  loadSources.set(source, group)
  return { source, amongSameSource: join(group) }
}

function currentBatch(): Position['group'] {
  if (batch) return batch
  const started = { size: 0 }
  queueMicrotask(() => {
    batchSizes.set(started.size, (batchSizes.get(started.size) ?? 0) + 1)
    batch = undefined
  })
  batch = started
  return started
}

export function declareResource(load: unknown, key: string | undefined): LoadOrigin {
  const origin = { ...declareLoad(`${load}`), key, isResource: true }
  // How many resources the renders before this one have made is no clue to which this one is.
  if (key !== undefined || currentRun) return origin
  return { ...origin, amongAll: join(allResources), amongBatch: join(currentBatch()) }
}

/** Whether any other batch has the size of this one, so that a place in it could mean two resources. */
export function hasRivalBatch({ group }: Position): boolean {
  const finished = batchSizes.get(group.size) ?? 0
  return finished + (batch?.size === group.size ? 1 : 0) > 1
}
