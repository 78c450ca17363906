import { keyOf, type QueryData } from '../query/data.js'
import type { Entry, ServerEvent, Snapshot } from './entry.js'
import { WeakValues } from './weak-values.js'

export interface Subscriber {
  readonly key: string
  /** An entry has changed: on the server if there is an `event`, or else by an edit here. */
  onEntryChange(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void
}

/** The topic of queries that cannot be indexed by a value. The others' topics are like `owner_id=1`. */
const EVERY_CHANGE = '*'
/** The topic of changes to rows whose earlier values the cache does not know. */
const UNKNOWN_PAST = '?'

/** In lower case, since a server may take text in any case for equal. */
const topicOf = (attribute: string, value: unknown): string => `${attribute}=${value}`.toLowerCase()

/** An index of queries, so that a change to one row does not visit the query of every association. */
export class Subscriptions {
  readonly #topics = new Map<string, WeakValues<string, Subscriber>>()
  readonly #attributes = new Set<string>()

  /** `dependsOnUnloaded` is for a count or a later page, which rows that were never loaded affect. */
  add(subscriber: Subscriber, query: QueryData, dependsOnUnloaded: boolean): void {
    const key = query.scopes.length ? undefined : keyOf(query)
    if (key) this.#attributes.add(key.attribute)
    const topics = key?.values.map((value) => topicOf(key.attribute, value)) ?? [EVERY_CHANGE]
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
    const states = event?.states?.filter((row) => !!row)
    if (isPushOrSave && !states && (before.status !== 'present' || before.saved === entry.saved)) {
      topics.add(UNKNOWN_PAST)
    }
    for (const attribute of this.#attributes) {
      for (const row of [
        before.saved,
        before.current,
        entry.saved,
        entry.current,
        ...(states ?? []),
      ]) {
        topics.add(topicOf(attribute, row[attribute]))
      }
    }
    const found = new Set<Subscriber>()
    for (const topic of topics) {
      for (const subscriber of this.#topics.get(topic)?.values() ?? []) found.add(subscriber)
    }
    return found
  }
}
