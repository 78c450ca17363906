import { type AppContext, currentAppContext, inAppContext } from '../../state/app-context.js'
import { Connection, connectionOf, localTransportOf } from '../connection.js'
import type { RecordClass } from '../model/definition.js'
import type {
  Answer,
  AnswerObserver,
  Asked,
  Change,
  Read,
  Receiver,
  Transport,
} from '../transport.js'
import type { Moment } from './moment.js'
import type { Remote } from './remote.js'
import { Table } from './table.js'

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
  readonly tables = new Map<RecordClass, Table>()
  readonly watched = new Set<object>()
  clock = 0
  /** True once the server is known to have changed anything. */
  hasNews = false
  readonly observers = new Set<CacheObserver>()
  readonly #context: AppContext
  #connection: Connection | undefined
  #hasConnected = false
  #batch: { reads: Asked<Read>[]; tick: number; answers: Promise<Promise<Answer>[]> } | undefined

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
    if (this.tables.size && !isRepeat) this.resync()
    return connection
  }

  observeAnswers(onAnswer: AnswerObserver): () => void {
    const observer = { onAnswer }
    this.observers.add(observer)
    return () => this.observers.delete(observer)
  }

  noteAnswer(moment: Moment): void {
    for (const observer of this.observers) observer.onAnswer?.(moment)
  }

  table(model: RecordClass): Table {
    const table = this.tables.get(model) ?? new Table(this, model)
    this.tables.set(model, table)
    return table
  }

  /** Sends a read with the others of this tick. */
  async read(read: Asked<Read>): Promise<Answer & { tick: number }> {
    const batch = this.#batch ?? this.#startBatch()
    const index = batch.reads.push(read) - 1
    const answer = await (await batch.answers)[index]
    const moment = { tick: batch.tick, version: answer?.version }
    this.noteAnswer(moment)
    return { value: answer?.value, ...moment }
  }

  receive(change: Change): void {
    this.hasNews = true
    for (const table of this.tables.values()) {
      if (table.definition.name === change.model) table.push(change)
    }
  }

  async resync(): Promise<void> {
    this.hasNews = true
    await Promise.all([...this.tables.values()].map((table) => table.resync()))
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
    const reads: Asked<Read>[] = []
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
