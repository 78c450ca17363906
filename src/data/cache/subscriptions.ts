import { keyOf, type QueryData } from '../query/data.js'
import type { Entry, ServerEvent, Snapshot } from './entry.js'
import { WeakValues } from './weak-values.js'

export interface Subscriber {
  readonly key: string
  /** An entry has changed: by word from the server if there is `news`, or else by an edit. */
  onEntryChange(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void
}

const EVERY_CHANGE = '*'
const UNKNOWN_PAST = '?'

/** Finds the queries that a change may affect, without asking each row's association. */
export class Subscriptions {
  readonly #topics = new Map<string, WeakValues<string, Subscriber>>()
  readonly #attributes = new Set<string>()

  /** `dependsOnUnloaded` is for a query that rows outside the cache can change by leaving it. */
  add(subscriber: Subscriber, query: QueryData, dependsOnUnloaded: boolean): void {
    const key = query.scopes.length ? undefined : keyOf(query)
    if (key) this.#attributes.add(key.attribute)
    const topics = key?.values.map((value) => `${key.attribute}=${value}`) ?? [EVERY_CHANGE]
    if (dependsOnUnloaded) topics.push(UNKNOWN_PAST)
    for (const topic of topics) {
      const members = this.#topics.get(topic) ?? new WeakValues(() => this.#topics.delete(topic))
      this.#topics.set(topic, members)
      members.set(subscriber.key, subscriber)
    }
  }

  affectedBy(entry: Entry, before: Snapshot, event: ServerEvent | undefined): Set<Subscriber> {
    const topics = new Set([EVERY_CHANGE])
    const isPushOrSave = event && event.cause !== 'read' && event.cause !== 'create'
    if (isPushOrSave && (before.status !== 'present' || before.saved === entry.saved)) {
      topics.add(UNKNOWN_PAST)
    }
    for (const attribute of this.#attributes) {
      for (const row of [before.saved, before.current, entry.saved, entry.current]) {
        topics.add(`${attribute}=${row[attribute]}`)
      }
    }
    const found = new Set<Subscriber>()
    for (const topic of topics) {
      for (const subscriber of this.#topics.get(topic)?.values() ?? []) found.add(subscriber)
    }
    return found
  }
}
