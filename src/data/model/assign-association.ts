/**
 * `record.set('owner', user)`. Associations are getters, which may read other associations on the
 * way to their own. So `set` runs the getter with a marker as the value of one call of `belongs_to`
 * or `has_one`, and assigns the call whose marker the getter returns.
 */
import { batch, untracked } from '@preact/signals-core'
import { currentRun, runTracked } from '../../state/tracked-run.js'
import { describe } from '../../utils/describe.js'
import { type Entry, entries, entryOf } from '../cache/entry.js'
import type { QueryableClass } from './associations.js'

/** A call of `belongs_to` or `has_one`. */
export interface ToOne {
  owner: Entry
  /** What it may give. A polymorphic one has several classes, by the type that is stored. */
  classes: Record<string, QueryableClass>
  read(): object | null
  assign(record: unknown): void
}

/** One run of a getter, and the reader of that run. */
class Trial {
  readonly markers = new Map<unknown, ToOne>()
  calls = 0
  readonly #owner: Entry
  readonly #given: unknown
  readonly #marked: number | 'all'

  constructor(owner: Entry, given: unknown, marked: number | 'all') {
    this.#owner = owner
    this.#given = given
    this.#marked = marked
  }

  answer(call: ToOne): object | null {
    if (call.owner !== this.#owner) return call.read()
    const index = this.calls++
    if (this.#marked !== 'all' && this.#marked !== index) return call.read()
    // The marker reads as a record would, for a getter that looks at it before returning it.
    const models = Object.values(call.classes)
    const isOfKind = models.some((model) => this.#given instanceof model)
    const like = Object(isOfKind ? this.#given : (call.read() ?? this.#blank(models)))
    const marker = Object.create(like)
    entries.set(marker, entryOf(like))
    this.markers.set(marker, call)
    return marker
  }

  #blank([model]: QueryableClass[]): object | undefined {
    return model && this.#owner.collection.cache.collection(model).build(model).record
  }
}

/** What a call of `belongs_to` or `has_one` gives. */
export function readToOne(call: ToOne): object | null {
  const reader = currentRun?.reader
  return reader instanceof Trial ? reader.answer(call) : call.read()
}

/** The call whose value a getter returns. */
export function findToOne(record: object, name: string, given: unknown): ToOne | undefined {
  const run = (marked: number | 'all'): [found: ToOne | undefined, calls: number] => {
    const trial = new Trial(entryOf(record), given, marked)
    const { value } = runTracked(() => Reflect.get(record, name), trial)
    return [trial.markers.get(value), trial.calls]
  }
  for (let index = 0; ; index++) {
    const [found, calls] = run(index)
    if (found) return found
    // The getter may reach its own call only where the others have values.
    if (calls <= index) return run('all')[0]
  }
}

export function assignAssociation(record: object, name: string, given: unknown): void {
  const call = untracked(() => findToOne(record, name, given))
  if (!call) throw new TypeError(`${describe(name)} is not a belongs_to or a has_one.`)
  batch(() => untracked(() => call.assign(given)))
}
