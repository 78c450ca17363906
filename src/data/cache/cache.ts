import { inAppContext } from '../../state/app-context.js'
import type { RecordClass } from '../model/definition.js'
import type { Answer, Asked, Change, Read, Receiver, Transport } from '../transport.js'
import type { Remote } from './remote.js'
import { Table } from './table.js'

/** Serves the app contexts that connect none of their own. A server in this process comes first. */
export const defaults: { transport?: Transport; host?: (() => Transport) | undefined } = {}

/** One app context's records, and its link to a server. */
export class Cache implements Receiver {
  readonly tables = new Map<RecordClass, Table>()
  readonly watched = new Set<object>()
  clock = 0
  /** True once the server is known to have changed anything. */
  hasNews = false
  /** True until the renders that follow a push or a refresh are over. */
  isRefreshing = false
  /** Sees each remote as it is made. Prerendering sets it. */
  onRemote: ((remote: Remote) => void) | undefined
  onAnswer: Receiver['onAnswer']
  /** Sees each read of what is not loaded. Server code sets it, to refuse placeholders. */
  onMissing: ((read: Read) => void) | undefined
  #transport: Transport | undefined
  #stopListening: (() => void) | undefined
  #batch: { reads: Asked<Read>[]; tick: number; answers: Promise<Promise<Answer>[]> } | undefined

  get transport(): Transport {
    const transport = this.#transport ?? defaults.host?.() ?? defaults.transport
    if (!transport) throw new Error("No server is connected. Call connect(rest('/api')) first.")
    return transport
  }

  /** Sets the transport of this app context alone. */
  connect(transport: Transport): void {
    this.#stopListening?.()
    this.#transport = transport
    this.#stopListening = transport.listen?.(this)
    if (this.tables.size) this.resync()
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
    this.onAnswer?.(moment)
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

  /** What the next renders go on to load must not bring back a fallback. */
  startRefreshing(): void {
    if (this.isRefreshing) return
    this.isRefreshing = true
    setTimeout(() => {
      this.isRefreshing = false
    })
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
  return inAppContext(Cache, () => new Cache())
}
