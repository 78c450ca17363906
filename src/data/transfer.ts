/** Carries what a prerender loaded into the browser. */
import { registerCache } from '../state/dehydration.js'
import { currentCache } from './cache/cache.js'
import { Count } from './cache/count.js'
import type { Entry } from './cache/entry.js'
import { List } from './cache/list.js'
import { MethodValue } from './cache/method-value.js'
import type { Remote } from './cache/remote.js'
import type { Row } from './query/data.js'
import type { Answer } from './transport.js'

/** Covers how requests are serialized too, since they are the keys. */
const FORMAT = 1

export interface Dump {
  format: typeof FORMAT
  rows: Row[]
  /** By request. A list's value holds indexes into `rows`. */
  answers: [request: string, answer: Answer][]
}

/**
 * Call before the first render in an app context. Keeps all that the app context loads from being freed between
 * passes, and returns the function that gives it as JSON.
 */
export function collectRecords(): () => Dump {
  const remotes: Remote[] = []
  currentCache().observers.add({ onRemote: (remote) => remotes.push(remote) })

  return () => {
    const indexes = new Map<Entry, number>()
    const indexOf = (entry: Entry): number => {
      const index = indexes.get(entry) ?? indexes.size
      indexes.set(entry, index)
      return index
    }
    const answerOf = (remote: Remote): unknown => {
      if (remote instanceof List) return [...remote.answered].map(indexOf)
      return remote instanceof Count || remote instanceof MethodValue ? remote.answered : null
    }
    const answers: Dump['answers'] = remotes
      .filter((remote) => remote.isUsed && remote.loaded)
      .map((remote) => {
        const { key, asOf, collection } = remote
        const { collations } = collection
        return [
          key,
          { value: answerOf(remote), version: asOf?.commit, ...(collations && { collations }) },
        ]
      })
    return { format: FORMAT, rows: [...indexes.keys()].map(({ saved }) => saved), answers }
  }
}

/** Lets the current app context answer the same reads without loading. Each answer serves once. */
export function adoptRecords({ format, rows, answers }: Dump): void {
  if (format !== FORMAT) {
    throw new Error(`The page holds records in format ${format}, but this script reads ${FORMAT}.`)
  }
  const cache = currentCache()
  const waiting = new Map(answers)
  // A guard reads without watching, and what it took must last until the page has read it too.
  const unshown = new Set<Remote>()
  const onRemote = (remote: Remote): void => {
    for (const kept of unshown) if (kept.isWatched) unshown.delete(kept)
    const answer = waiting.get(remote.key)
    if (!answer) return
    waiting.delete(remote.key)
    unshown.add(remote)
    const { value, version: commit, collations } = answer
    remote.collection.learn(collations)
    const isList = remote instanceof List && Array.isArray(value)
    const given = isList ? value.map((index) => rows[index]) : value
    remote.adopt(remote.parse(given), { tick: 0, commit })
    remote.markFresh()
    cache.noteAnswer({ tick: 0, commit })
    if (cache.hasServerChanges) remote.invalidate()
  }
  cache.observers.add({ onRemote })
}

export function carryRecords(): void {
  registerCache({ name: 'records', watch: collectRecords, hydrate: adoptRecords })
}
