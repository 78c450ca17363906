import type { ChangeSet, ScopeTables } from '../database/change-set.js'
import { KEEP_LOG } from '../database/feed.js'
import type { Transactions } from '../database/transactions.js'

/**
 * The other tables that each server scope reads, so that browsers can be told when it is stale.
 * Only running a scope shows them, and its browser's stream may be on another process. So they go
 * through the log, again whenever they may have been pruned from it, for processes that start later.
 */
export class ScopeTableIndex {
  readonly #transactions: Transactions
  /** By table, the scopes that read it. */
  readonly #scopes = new Map<string, Map<string, [model: string, scope: string]>>()
  readonly #announcements = new Map<string, { at: number; done: Promise<unknown> }>()

  constructor(transactions: Transactions) {
    this.#transactions = transactions
  }

  add({ model, scope, tables }: ScopeTables): void {
    for (const table of tables) {
      const scopes = this.#scopes.get(table) ?? new Map()
      this.#scopes.set(table, scopes.set(JSON.stringify([model, scope]), [model, scope]))
    }
  }

  /** Resolves once every process will know of these before it sees any later commit. */
  async announce(found: ScopeTables): Promise<void> {
    if (!found.tables.length) return
    const key = JSON.stringify(found)
    let last = this.#announcements.get(key)
    if (!last || Date.now() - last.at > KEEP_LOG / 2) {
      const done = this.#transactions.transact(async ({ changeSet }) =>
        changeSet.scopes.push(found),
      )
      done.catch(() => this.#announcements.delete(key))
      last = { at: Date.now(), done }
      this.#announcements.set(key, last)
    }
    await last.done
  }

  affectedBy({ changes, otherTables }: ChangeSet): [model: string, scope: string][] {
    if (!this.#scopes.size) return []
    const tables = new Set([...changes.map(({ model }) => model), ...otherTables])
    return [
      ...new Map([...tables].flatMap((table) => [...(this.#scopes.get(table) ?? [])])).values(),
    ]
  }
}
