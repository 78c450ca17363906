import { batch } from '@preact/signals-core'
import { type Errors, ValidationError } from '../../operations/validation-error.js'
import { setBusy } from '../../state/quiet.js'
import type { Entry } from '../cache/entry.js'
import { applyDeferred, hasDeferred } from '../model/deferred.js'
import { asKey, release, revert } from '../model/links.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Write } from '../transport.js'
import { applyAnswer, type SentWrite } from './apply-answer.js'
import { gather, newParents } from './gather.js'
import { validate } from './validate.js'

/** A save that got no answer, and so may have created this record's row. It is sent again first. */
const unanswered = new WeakMap<Entry, SentWrite[]>()

function setErrors(entry: Entry, errors: Errors): void {
  entry.update(() => {
    entry.errors = errors
  })
}

/** Puts an error on the record that it is about, and its message on the one that was saved. */
function reject(root: Entry, source: Entry, error: unknown): Outcome {
  const outcome = failure(error)
  setErrors(root, { base: [outcome.message] })
  if (error instanceof ValidationError) setErrors(source, error.errors)
  return outcome
}

function prepare(entry: Entry, action: Write['action']): SentWrite {
  const { collection, key, edits, original } = entry
  const id = action === 'create' ? undefined : key
  const write = { action, model: collection.definition.name, id, values: {}, links: {} }
  const originalEdits = original === entry || action === 'create' ? original.edits : {}
  return { entry, write, edits, originalEdits, version: original.version }
}

async function send(root: Entry, writes: SentWrite[]): Promise<Outcome> {
  if (!writes.length) return success()
  const { cache } = root.collection
  const creates = writes.filter(({ write }) => write.action === 'create')
  const { writing = Promise.resolve() } = root
  for (const { entry } of creates) entry.collection.creating.add(writing)
  try {
    const tick = cache.clock
    const {
      rows,
      version: commit,
      error,
      index,
      hidden,
      isInDoubt,
    } = await cache.transport.write(
      writes.map(({ entry, write }) => ({
        definition: entry.collection.definition,
        request: write,
        row: write.action === 'create' ? undefined : entry.saved,
      })),
    )
    for (const { entry } of creates) {
      if (isInDoubt) unanswered.set(entry.original, writes)
      else unanswered.delete(entry.original)
    }
    cache.noteAnswer({ tick: tick - 1, commit })
    const version = { tick: ++cache.clock, commit }
    batch(() => {
      writes.slice(0, rows.length).forEach((sent, place) => {
        for (const [attribute, parent] of Object.entries(sent.write.links)) {
          const id = asKey(sent.entry.definition, attribute, writes[parent]?.entry.key ?? null)
          sent.write.values = { ...sent.write.values, [attribute]: id }
          sent.edits = { ...sent.edits, [attribute]: id }
          sent.originalEdits = { ...sent.originalEdits, [attribute]: id }
        }
        applyAnswer(sent, rows[place], version)
        if (hidden?.includes(place)) sent.entry.original.receive({}, { cause: 'hide', version })
      })
    })
    const unwritten = writes[index ?? rows.length]
    return unwritten ? reject(root, unwritten.entry, error) : success()
  } finally {
    for (const { entry } of creates) entry.collection.creating.delete(writing)
  }
}

/** Asks whether unanswered saves were written, so that no row is made twice. Throws if it cannot. */
async function repeatUnanswered(root: Entry, entries: Entry[]): Promise<void> {
  for (const entry of entries) {
    const writes = unanswered.get(entry.original)
    if (!writes) continue
    const { error } = await send(root, writes)
    if (unanswered.has(entry.original)) throw error
    // If the server refused that save, its errors are about values that may have changed since.
    for (const one of entries) setErrors(one, {})
  }
}

/** Does the work once no other write of these records is under way. Never rejects. */
async function exclusively(
  root: Entry,
  find: () => Entry[],
  work: (entries: Entry[]) => Promise<Outcome>,
): Promise<Outcome> {
  const withOriginals = (entries: Entry[]) => [
    ...new Set(entries.flatMap((one) => [one, one.original])),
  ]
  let entries = find()
  while (true) {
    const busy = withOriginals(entries).find(({ writing }) => writing)
    if (!busy) break
    await busy.writing
    entries = find()
  }
  let end = (): void => {}
  const writing = new Promise<void>((resolve) => {
    end = resolve
  })
  const setWriting = (next: Promise<void> | undefined): void =>
    batch(() => {
      for (const entry of withOriginals(entries)) {
        entry.update(() => {
          entry.writing = next
          if (next) entry.errors = {}
        })
        if (!next) [entry, ...(entry.dependents ?? [])].forEach(release)
      }
      setBusy(writing, !!next)
    })

  setWriting(writing)
  try {
    if (entries.some((entry) => unanswered.has(entry.original)))
      await repeatUnanswered(root, entries)
    return await work(entries)
  } catch (error) {
    return reject(root, root, error)
  } finally {
    setWriting(undefined)
    end()
  }
}

/** Validates a write and fills in its values. Gives what is wrong with it, if anything. */
async function fill(
  { entry, write }: SentWrite,
  places: Map<Entry, number>,
): Promise<Errors | undefined> {
  if (write.action === 'destroy') return undefined
  for (const [attribute, parent] of newParents(entry)) {
    const place = places.get(parent.original) ?? Infinity
    if (place >= Number(places.get(entry.original)))
      throw new Error('New records form a circle. Save one first.')
    write.links[attribute] = place
  }
  const { values, errors } = await validate(entry)
  write.values = values
  return errors
}

function actionFor({ status, isDropped, isChanged }: Entry): Write['action'] | undefined {
  if (status === 'new') return 'create'
  if (isDropped) return 'destroy'
  return isChanged ? 'update' : undefined
}

async function validateAndSend(root: Entry, entries: Entry[]): Promise<Outcome> {
  if (root.isGone) throw new Error('This record no longer exists.')
  const writes = entries.flatMap((entry) => {
    const action = actionFor(entry)
    return action ? prepare(entry, action) : []
  })
  const places = new Map(writes.map(({ entry }, place) => [entry.original, place]))
  const invalid = await Promise.all(
    writes.map(async (sent) => ({ entry: sent.entry, errors: await fill(sent, places) })),
  )
  // The record's own errors come last, so that they stand.
  invalid.sort((one, other) => Number(one.entry === root) - Number(other.entry === root))
  let outcome: Outcome | undefined
  for (const { entry, errors } of invalid) {
    if (errors) outcome = reject(root, entry, new ValidationError(errors))
  }
  return outcome ?? send(root, writes)
}

/** Waits for the changes to these records' associations that wait for rows. */
export function finishDeferred(root: Entry, unready: Entry[]): Promise<Outcome> {
  const finish = () => Promise.all(unready.map(applyDeferred)).then(success)
  return exclusively(root, () => [root], finish)
}

/** True if the record's last save may have created rows, although it failed. */
export function isUnanswered(root: Entry): boolean {
  return gather(root).some((entry) => unanswered.has(entry.original))
}

export async function save(root: Entry): Promise<Outcome> {
  const unready = gather(root).filter(hasDeferred)
  if (unready.length) {
    const outcome = await finishDeferred(root, unready)
    if (!outcome.success) return outcome
  }
  return exclusively(
    root,
    () => gather(root),
    (entries) => validateAndSend(root, entries),
  )
}

export function destroy(entry: Entry): Promise<Outcome> {
  return exclusively(
    entry,
    () => [entry],
    async () => {
      if (entry.status !== 'new')
        return send(entry, entry.isGone ? [] : [prepare(entry, 'destroy')])
      const { original } = entry
      revert(original)
      original.update(() => {
        original.status = 'destroyed'
      })
      return success()
    },
  )
}
