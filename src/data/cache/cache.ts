import { type AppContext, currentAppContext, inAppContext } from '../../state/app-context.js'
import { Connection, connectionOf, localTransportOf } from '../connection.js'
import type { RecordClass } from '../model/definition.js'
import { baseClassOf, tableDefinitionOf } from '../model/hierarchy.js'
import { revert } from '../model/links.js'
import type {
  Answer,
  AnswerObserver,
  Change,
  ModelRequest,
  Read,
  Receiver,
  Transport,
} from '../transport.js'
import { Collection } from './collection.js'
import type { Remote } from './remote.js'
import type { Version } from './version.js'

/** What code outside the cache may hear of. */
export interface CacheObserver {
  /** A list, count or method value was made. It has not started to load. */
  onRemote?(remote: Remote): void
  /** Something was read that is not loaded. */
  onMissing?(read: Read): void
  onAnswer?: AnswerObserver
}

/** One app context's records, and its link to a server. */
export class Cache implements Receiver {
  readonly collections = new Map<RecordClass, Collection>()
  readonly watched = new Set<object>()
  /** Stale remotes that wait for their turn to load. */
  readonly postponed = new Set<Remote>()
  clock = 0
  /** True once the server is known to have changed anything. */
  hasServerChanges = false
  readonly observers = new Set<CacheObserver>()
  readonly #context: AppContext
  #connection: Connection | undefined
  #hasConnected = false
  #batch:
    | { reads: ModelRequest<Read>[]; tick: number; answers: Promise<Promise<Answer>[]> }
    | undefined

  constructor(context: AppContext) {
    this.#context = context
  }

  /** The one that was connected here, or else a server's in this process, or else an inherited one. */
  get transport(): Transport {
    const transport = this.#connection?.transport ?? localTransportOf(this.#context)
    if (transport) return transport
    const connection = connectionOf(this.#context)
    if (!connection) throw new Error("No server is connected. Call connect(rest('/api')) first.")
    this.#use(connection)
    return connection.transport
  }

  /** Sets the transport of this cache alone. */
  connect(transport: Transport): Connection {
    const connection = new Connection(transport)
    // A render on a server may run its `connect` again, which must not start it all over.
    const isRepeat = this.#context.parent && this.#hasConnected
    this.#hasConnected = true
    this.#use(connection)
    if (this.collections.size && !isRepeat) this.resync()
    return connection
  }

  observeAnswers(onAnswer: AnswerObserver): () => void {
    const observer = { onAnswer }
    this.observers.add(observer)
    return () => this.observers.delete(observer)
  }

  noteAnswer(version: Version): void {
    for (const observer of this.observers) observer.onAnswer?.(version)
  }

  collection(model: RecordClass): Collection {
    const base = baseClassOf(model)
    const collection = this.collections.get(base) ?? new Collection(this, base)
    this.collections.set(base, collection)
    collection.redefine(tableDefinitionOf(base))
    return collection
  }

  /** Sends a read with the others of this tick. */
  async read(read: ModelRequest<Read>): Promise<Omit<Answer, 'version'> & { version: Version }> {
    const batch = this.#batch ?? this.#startBatch()
    const index = batch.reads.push(read) - 1
    const answer = await (await batch.answers)[index]
    const version = { tick: batch.tick, commit: answer?.version }
    this.noteAnswer(version)
    return { value: answer?.value, version, collations: answer?.collations }
  }

  receive(change: Change): void {
    this.hasServerChanges = true
    for (const collection of this.#collectionsOf(change.model)) collection.push(change)
  }

  reloadScope(model: string, scope: string, spread?: number): void {
    this.hasServerChanges = true
    for (const collection of this.#collectionsOf(model)) collection.reloadScope(scope, spread)
  }

  async resync(isOtherUser = false): Promise<void> {
    this.hasServerChanges = true
    await Promise.all([...this.collections.values()].map((one) => one.resync(isOtherUser)))
  }

  dropEdits(): void {
    for (const { entries, edited } of this.collections.values()) {
      for (const entry of [...entries.values(), ...edited]) {
        for (const one of [entry, ...(entry.copies?.values() ?? [])]) revert(one)
      }
    }
  }

  /** Has a remote load again at a random time within `spread` ms, along with all others that wait. */
  postpone(remote: Remote, spread: number): void {
    const { postponed } = this
    const reload = (): void => {
      const due = [...postponed]
      postponed.clear()
      for (const one of due) one.loadIfStale()
    }
    if (!postponed.size) setTimeout(reload, Math.random() * spread)
    postponed.add(remote)
  }

  #collectionsOf(model: string): Collection[] {
    return [...this.collections.values()].filter(({ definition }) => definition.name === model)
  }

  #use(connection: Connection): void {
    // A context with a parent lasts for one render or request, and would never stop listening.
    if (!this.#context.parent) {
      connectionOf(this.#context)?.pushTo(undefined)
      connection.pushTo(this)
    }
    this.#connection = connection
  }

  #startBatch() {
    const reads: ModelRequest<Read>[] = []
    const answers = Promise.resolve().then(() => {
      this.#batch = undefined
      batch.tick = ++this.clock
      return this.transport.read(reads)
    })
    const batch = { reads, tick: 0, answers }
    this.#batch = batch
    return batch
  }
}

export function currentCache(): Cache {
  return inAppContext(Cache, () => new Cache(currentAppContext()))
}
