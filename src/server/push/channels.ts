import { entries } from '../../data/cache/entry.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import { TransientError } from '../database/dialect.js'
import type { Viewer } from '../policy/viewer.js'
import type { Workspace } from '../workspace.js'

function keysOf(given: unknown): string[] {
  if (!given) return []
  if (typeof given === 'string') return [JSON.stringify(given)]
  const entry = entries.get(Object(given))
  if (entry) return [JSON.stringify([entry.collection.definition.name, entry.key])]
  // Just seen to be iterable.
  if (isObject(given) && Symbol.iterator in given) return [...(given as unknown[])].flatMap(keysOf)
  throw new TypeError(`A channel is a name or a record, not ${describe(given)}.`)
}

/** The keys of the channels that a block gives. No name can pose as a record's. */
export async function channelsOf(workspace: Workspace, block: () => unknown): Promise<string[]> {
  const given = await workspace.evaluate(block)
  // What `keysOf` gives.
  return (await workspace.evaluate(() => keysOf(given))) as string[]
}

/** The channels that a user is on. If the app's function throws, there are none. */
export async function userChannels({ engine, workspace, user, reads }: Viewer): Promise<string[]> {
  try {
    return await engine.access.observe(reads, () =>
      channelsOf(workspace, () => engine.channels?.(user)),
    )
  } catch (error) {
    if (error instanceof TransientError) throw error
    engine.report(error)
    return []
  }
}
