import { batch } from '@preact/signals-core'
import { type Errors, ValidationError } from '../../operations/validation-error.js'
import { setBusy } from '../../state/quiet.js'
import type { Entry } from '../cache/entry.js'
import { release, revert } from '../model/associations.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Write } from '../transport.js'
import { applyAnswer, type SentWrite } from './apply-answer.js'
import { validate } from './validate.js'

/** A save that got no answer, and so may have created this record's row. It is sent again first. */
const unanswered = new WeakMap<Entry, SentWrite[]>()

function newParents({ links }: Entry): [attribute: string, parent: Entry][] {
  return [...(links ?? [])].filter(([, parent]) => parent.status === 'new')
}

/** The record and all that is saved with it, each after the new records that it points at. */
function gather(root: Entry): Entry[] {
  const found = new Set([root])
  for (const entry of found) {
    for (const [, parent] of newParents(entry)) found.add(parent)
    for (const dependent of entry.dependents ?? []) if (!dependent.isGone) found.add(dependent)
  }
  const ordered = new Set<Entry>()
  const visit = (entry: Entry): void => {
    if (!found.delete(entry)) return
    for (const [, parent] of newParents(entry)) visit(parent)
    ordered.add(entry)
  }
  found.forEach(visit)
  return [...ordered]
}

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
  const { collection, key, edits, version } = entry
  const id = action === 'create' ? undefined : key
  const write = { action, model: collection.definition.name, id, values: {}, links: {} }
  return { entry, write, edits, version }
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
      })),
    )
    for (const { entry } of creates) {
      if (isInDoubt) unanswered.set(entry, writes)
      else unanswered.delete(entry)
    }
    cache.noteAnswer({ tick: tick - 1, commit })
    const version = { tick: ++cache.clock, commit }
    batch(() => {
      writes.slice(0, rows.length).forEach((sent, place) => {
        for (const [attribute, parent] of Object.entries(sent.write.links)) {
          const id = writes[parent]?.entry.key
          sent.write.values = { ...sent.write.values, [attribute]: id }
          sent.edits = { ...sent.edits, [attribute]: id }
        }
        applyAnswer(sent, rows[place], version)
        if (hidden?.includes(place)) sent.entry.receive({}, { cause: 'hide', version })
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
    const writes = unanswered.get(entry)
    if (!writes) continue
    const { error } = await send(root, writes)
    if (unanswered.has(entry)) throw error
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
  let entries = find()
  for (
    let busy = entries.find(({ writing }) => writing);
    busy;
    busy = entries.find(({ writing }) => writing)
  ) {
    await busy.writing
    entries = find()
  }
  let end = (): void => {}
  const writing = new Promise<void>((resolve) => {
    end = resolve
  })
  const setWriting = (next: Promise<void> | undefined): void =>
    batch(() => {
      for (const entry of entries) {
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
    if (entries.some((entry) => unanswered.has(entry))) await repeatUnanswered(root, entries)
    return await work(entries)
  } catch (error) {
    return reject(root, root, error)
  } finally {
    setWriting(undefined)
    end()
  }
}

export function save(root: Entry): Promise<Outcome> {
  return exclusively(
    root,
    () => gather(root),
    async (entries) => {
      if (root.isGone) throw new Error('This record no longer exists.')
      const writes = entries
        .filter(({ status, isChanged, isDropped }) => status === 'new' || isChanged || isDropped)
        .map((entry) =>
          prepare(
            entry,
            entry.status === 'new' ? 'create' : entry.isDropped ? 'destroy' : 'update',
          ),
        )
      const places = new Map(writes.map(({ entry }, place) => [entry, place]))
      const refusals = await Promise.all(
        writes.map(async ({ entry, write }, place) => {
          if (write.action === 'destroy') return undefined
          for (const [attribute, parent] of newParents(entry)) {
            const parentPlace = places.get(parent) ?? place
            if (parentPlace >= place) throw new Error('New records form a circle. Save one first.')
            write.links[attribute] = parentPlace
          }
          const { values, errors } = await validate(entry)
          write.values = values
          return errors && { entry, error: new ValidationError(errors) }
        }),
      )
      // The record's own errors come last, so that they stand.
      const outcomes = refusals
        .flatMap((refusal) => refusal ?? [])
        .sort((one, other) => Number(one.entry === root) - Number(other.entry === root))
        .map(({ entry, error }) => reject(root, entry, error))
      return outcomes.at(-1) ?? send(root, writes)
    },
  )
}

export function destroy(entry: Entry): Promise<Outcome> {
  return exclusively(
    entry,
    () => [entry],
    async () => {
      if (entry.status !== 'new')
        return send(entry, entry.isGone ? [] : [prepare(entry, 'destroy')])
      revert(entry)
      entry.update(() => {
        entry.status = 'destroyed'
      })
      return success()
    },
  )
}
