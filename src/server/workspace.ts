import { type Cache, currentCache } from '../data/cache/cache.js'
import { Entry, entries } from '../data/cache/entry.js'
import { load } from '../data/load.js'
import type { RecordClass } from '../data/model/definition.js'
import { parseRow } from '../data/model/encoding.js'
import type { Row } from '../data/query/data.js'
import type { Read } from '../data/transport.js'
import { AppContext, currentAppContext } from '../state/app-context.js'
import { currentRun } from '../state/tracked-run.js'
import { withAppContext } from '../state/with-app-context.js'
import type { Engine } from './engine.js'
import type { User } from './policy/viewer.js'

const byCache = new WeakMap<Cache, Workspace>()

/** In server code, a placeholder must never pass for an answer. */
function refusePlaceholder({ model }: Read): void {
  if (!currentRun) throw new Error(`${model} is not loaded. Read it with await load(() => …).`)
}

/** An app context in which server code uses models: with records of its own, and under no policy. */
export class Workspace {
  readonly engine: Engine
  readonly cache: Cache
  /** Whom hooks and operations that are set off from here are told of. */
  user: User | null
  readonly #context = new AppContext(currentAppContext())

  constructor(engine: Engine, user: User | null = null) {
    this.engine = engine
    this.cache = this.run(currentCache)
    byCache.set(this.cache, this)
    this.cache.observers.add({ onMissing: refusePlaceholder })
    this.cache.connect(engine.trustedTransport(this))
    this.user = this.#adopt(user)
  }

  /** The user of the step or hook that the caller is in, if any. */
  static userOf(engine: Engine): User | null {
    const outer = byCache.get(currentCache())
    return outer?.engine === engine ? outer.user : null
  }

  run<T>(block: () => T): T {
    return withAppContext(this.#context, block)
  }

  /** Runs a block that only reads, again until all that it reads is there. */
  async evaluate(block: () => unknown): Promise<unknown> {
    // Boxed, since `load` would fetch a query that is handed back.
    const { result } = await this.run(() =>
      load(() => {
        const result = block()
        if (result instanceof Promise) result.catch(() => {})
        return { result }
      }),
    )
    return result
  }

  /** The entry of a stored row. */
  embody(model: RecordClass, stored: Row): Entry {
    return this.#receive(model, this.#parse(model, stored))
  }

  /** A row as a write would leave it. No query here finds it, so it cannot vouch for itself. */
  propose(model: RecordClass, stored: Row | undefined, edits: Row): Entry {
    const collection = this.cache.collection(model)
    const entry = stored
      ? new Entry(collection, collection.idOf(stored), 'present')
      : collection.build()
    if (stored) entry.saved = this.#parse(model, stored)
    entry.edit(edits)
    collection.edited.delete(entry)
    return entry
  }

  #parse(model: RecordClass, stored: Row): Row {
    const { definition } = this.cache.collection(model)
    const table = this.engine.tables.get(definition.name)
    return parseRow(definition, table?.withUnfit(stored) ?? stored)
  }

  #receive(model: RecordClass, row: Row): Entry {
    const collection = this.cache.collection(model)
    const entry = collection.entry(collection.idOf(row))
    entry.receive(row, { cause: 'read', version: { tick: ++this.cache.clock } })
    return entry
  }

  /** A user who is a record needs a twin here, or its associations would be read elsewhere. */
  #adopt(user: User | null): User | null {
    const entry = user && entries.get(user)
    if (entry?.status !== 'present') return user
    return Object.assign(this.#receive(entry.collection.model, entry.saved).record, user)
  }
}
