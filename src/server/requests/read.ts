import type { Answer } from '../../data/transport.js'
import { TransientError } from '../database/dialect.js'
import type { Run } from '../database/sql.js'
import { HttpError } from '../http-error.js'
import { Viewer } from '../policy/viewer.js'
import { refuse } from './json-checks.js'
import { parseRead } from './parse.js'
import { type Plan, Planner } from './read-plans.js'

/** `null` is for a read that must be asked again, since the others have filled the reply. */
export type ReadResult = Answer | { error: unknown } | null

const MAX_ACCESS_CHANGES = 3

/** Runs all plans in one snapshot. A failed statement aborts it, so each is then retried in its own. */
async function fetchAll(viewer: Viewer, plans: Plan[]): Promise<ReadResult[]> {
  const { transactions, limits } = viewer.engine
  let room = limits.rows
  const fetch = async (some: Plan[]): Promise<ReadResult[]> => {
    const roomBefore = room
    const work = async (run: Run) => {
      room = roomBefore
      const values: unknown[] = []
      for (const plan of some) {
        const value = room > 0 ? await plan.fetch(run) : undefined
        if (Array.isArray(value)) room -= value.length
        else if (value instanceof HttpError && value.status === 413) room = 0
        values.push(value)
      }
      return values
    }
    // Server code needs no version, so one read of its needs no snapshot.
    const { value: values, version } = await transactions.snapshot(work, {
      isOneStatement: viewer.isTrusted && some.length === 1,
    })
    return values.map((value) => {
      if (value instanceof HttpError) return { error: value }
      return value === undefined ? null : { value, version }
    })
  }
  try {
    return await fetch(plans)
  } catch (error) {
    // If the database itself is at fault, this fails the request, and the browser asks again later.
    if (error instanceof TransientError) throw error
    await transactions.version().catch(() => Promise.reject(error))
    if (plans.length === 1) return [{ error }]
    room = limits.rows
    const results: ReadResult[] = []
    for (const plan of plans) results.push(...(await fetch([plan]).catch((error) => [{ error }])))
    return results
  }
}

async function fetchOrShare(viewer: Viewer, plans: Plan[]): Promise<ReadResult[]> {
  const { access, transactions, sharedReads } = viewer.engine
  if (!plans.length) return []
  await access.willRead(plans.flatMap(({ reads }) => reads))
  const isShared = !viewer.isTrusted && !transactions.current && plans.every(({ key }) => key)
  if (!isShared) return fetchAll(viewer, plans)
  return sharedReads.run(plans.map(({ key }) => key).join(), () => fetchAll(viewer, plans))
}

/**
 * Rules are asked before the snapshot. If a commit in between has changed what they give, as by
 * ending a membership, this gives the viewer to read again as.
 */
async function successorOf(
  viewer: Viewer,
  plans: Plan[],
  fetched: ReadResult[],
): Promise<Viewer | undefined> {
  const versions = fetched.map((result) => (result && 'value' in result && result.version) || 0)
  if (viewer.request === undefined || (await viewer.holdsAt(Math.max(0, ...versions))))
    return undefined
  const fresh = await Viewer.of(viewer.engine, viewer.request)
  if (fresh.id !== viewer.id) refuse('The user changed during the request', 503)
  for (const served of new Set(plans.map((plan) => plan.served))) {
    const [before, now] = [await viewer.grants(served), await fresh.grants(served)]
    if (JSON.stringify(before) !== JSON.stringify(now)) return fresh
  }
  return undefined
}

/** A result for each read. One that is refused or fails leaves the others standing. */
export async function readAll(
  viewer: Viewer,
  reads: unknown[],
  knowsCollations = true,
  changesLeft = MAX_ACCESS_CHANGES,
): Promise<ReadResult[]> {
  const planner = new Planner(viewer, knowsCollations)
  const planned = await Promise.allSettled(
    reads.map(async (read) => planner.plan(parseRead(viewer, read))),
  )
  const plans = planned.flatMap((one) => (one.status === 'fulfilled' ? one.value : []))
  for (const one of planned) {
    if (one.status === 'rejected' && one.reason instanceof TransientError) throw one.reason
  }
  const fetched = await fetchOrShare(viewer, plans)
  const successor = await successorOf(viewer, plans, fetched)
  if (successor && !changesLeft) refuse('What the user may see keeps changing', 503)
  if (successor) return readAll(successor, reads, knowsCollations, changesLeft - 1)

  let place = 0
  return Promise.all(
    planned.map(async (one): Promise<ReadResult> => {
      if (one.status === 'rejected') return { error: one.reason }
      const { finish, collations } = one.value
      const result = fetched[place++] ?? null
      if (!result || 'error' in result) return result
      if (!finish) return collations ? { ...result, collations } : result
      return finish(result.value).then(
        (value) => ({ ...result, value }),
        (error: unknown) => ({ error }),
      )
    }),
  )
}
