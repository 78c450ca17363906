import { batch } from '@preact/signals-core'
import { type Errors, ValidationError } from '../../operations/validation-error.js'
import { setBusy } from '../../state/quiet.js'
import type { Entry } from '../cache/entry.js'
import { release, revert } from '../model/associations.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Write } from '../transport.js'
import { type Sent, settle } from './settle.js'
import { validate } from './validate.js'

/** The save that may have created a record's row. It is sent again before anything else. */
const unanswered = new WeakMap<Entry, Sent[]>()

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

/** Files an error with the record that it is about, and tells the one that was saved. */
function refuse(root: Entry, culprit: Entry, error: unknown): Outcome {
  const outcome = failure(error)
  setErrors(root, { base: [outcome.message] })
  if (error instanceof ValidationError) setErrors(culprit, error.errors)
  return outcome
}

function prepare(entry: Entry, action: Write['action']): Sent {
  const { table, key, edits, moment } = entry
  const id = action === 'create' ? undefined : key
  const write = { action, model: table.definition.name, id, values: {}, links: {} }
  return { entry, write, edits, moment }
}

async function send(root: Entry, sents: Sent[]): Promise<Outcome> {
  if (!sents.length) return success()
  const { cache } = root.table
  const creates = sents.filter(({ write }) => write.action === 'create')
  const { turn = Promise.resolve() } = root
  for (const { entry } of creates) entry.table.creating.add(turn)
  try {
    const tick = cache.clock
    const { rows, version, error, index, hidden, isInDoubt } = await cache.transport.write(
      sents.map(({ entry, write }) => ({ definition: entry.table.definition, request: write })),
    )
    for (const { entry } of creates) {
      if (isInDoubt) unanswered.set(entry, sents)
      else unanswered.delete(entry)
    }
    cache.noteAnswer({ tick: tick - 1, version })
    const moment = { tick: ++cache.clock, version }
    batch(() => {
      sents.slice(0, rows.length).forEach((sent, place) => {
        for (const [attribute, parent] of Object.entries(sent.write.links)) {
          const id = sents[parent]?.entry.key
          sent.write.values = { ...sent.write.values, [attribute]: id }
          sent.edits = { ...sent.edits, [attribute]: id }
        }
        settle(sent, rows[place], moment)
        if (hidden?.includes(place)) sent.entry.receive({}, { cause: 'hide', moment })
      })
    })
    const unwritten = sents[index ?? rows.length]
    return unwritten ? refuse(root, unwritten.entry, error) : success()
  } finally {
    for (const { entry } of creates) entry.table.creating.delete(turn)
  }
}

/** Learns what became of earlier saves, so that none creates its rows twice. Throws if it cannot. */
async function resolveDoubts(root: Entry, entries: Entry[]): Promise<void> {
  for (const entry of entries) {
    const sents = unanswered.get(entry)
    if (!sents) continue
    const { error } = await send(root, sents)
    if (unanswered.has(entry)) throw error
    // A refusal was of the old values.
    for (const one of entries) setErrors(one, {})
  }
}

/** Does the work once no other write of these records is under way. Never rejects. */
async function inTurn(
  root: Entry,
  find: () => Entry[],
  work: (entries: Entry[]) => Promise<Outcome>,
): Promise<Outcome> {
  let entries = find()
  for (let busy = entries.find(({ turn }) => turn); busy; busy = entries.find(({ turn }) => turn)) {
    await busy.turn
    entries = find()
  }
  let end = (): void => {}
  const turn = new Promise<void>((resolve) => {
    end = resolve
  })
  const setTurn = (next: Promise<void> | undefined): void =>
    batch(() => {
      for (const entry of entries) {
        entry.update(() => {
          entry.turn = next
          if (next) entry.errors = {}
        })
        if (!next) [entry, ...(entry.dependents ?? [])].forEach(release)
      }
      setBusy(turn, !!next)
    })

  setTurn(turn)
  try {
    if (entries.some((entry) => unanswered.has(entry))) await resolveDoubts(root, entries)
    return await work(entries)
  } catch (error) {
    return refuse(root, root, error)
  } finally {
    setTurn(undefined)
    end()
  }
}

export function save(root: Entry): Promise<Outcome> {
  return inTurn(
    root,
    () => gather(root),
    async (entries) => {
      if (root.isGone) throw new Error('This record no longer exists.')
      const sents = entries
        .filter(({ status, isChanged, isDropped }) => status === 'new' || isChanged || isDropped)
        .map((entry) =>
          prepare(
            entry,
            entry.status === 'new' ? 'create' : entry.isDropped ? 'destroy' : 'update',
          ),
        )
      const places = new Map(sents.map(({ entry }, place) => [entry, place]))
      const refusals = await Promise.all(
        sents.map(async ({ entry, write }, place) => {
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
        .map(({ entry, error }) => refuse(root, entry, error))
      return outcomes.at(-1) ?? send(root, sents)
    },
  )
}

export function destroy(entry: Entry): Promise<Outcome> {
  return inTurn(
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
