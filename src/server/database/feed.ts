import { type Commit, emptyChangeSet, type ScopeTables } from './change-set.js'
import { completeRows, isComplete } from './foreign-rows.js'
import { type Run, sql } from './sql.js'
import type { SqlTable } from './sql-table.js'
import type { Transactions } from './transactions.js'

const LOG_PAGE_SIZE = 200
const POLL_EVERY = 1000
const PRUNE_EVERY = 60_000
export const KEEP_LOG = 10 * 60_000
const KEEP_RECEIPTS = 7 * 24 * 3_600_000
const MAX_RECENT_COMMITS = 200
const KEEP_RECENT = 10_000

type LogRow = { version: unknown; previous: unknown; news: string }

/** An entry of format 1 lacks some of the lists. */
function toCommit({ version, previous, news }: LogRow): Commit {
  return {
    ...emptyChangeSet(),
    ...JSON.parse(news),
    version: Number(version),
    previous: Number(previous),
  }
}

/**
 * Gives this process every commit once, in order. A notification only says that the log has grown,
 * so its size limit does not matter, and one that is lost costs a second.
 */
export class Feed {
  /** The last commit that was delivered. */
  version = 0
  readonly #transactions: Transactions
  readonly #tables: ReadonlyMap<string, SqlTable>
  readonly #deliver: (commit: Commit) => void
  readonly #report: (error: unknown) => void
  #recent: Commit[] = []
  #timers: NodeJS.Timeout[] = []
  #stopListening: (() => Promise<void>) | undefined
  #pulling: Promise<void> | undefined
  #isDue = false
  #isFailing = false

  constructor(
    transactions: Transactions,
    tables: ReadonlyMap<string, SqlTable>,
    deliver: (commit: Commit) => void,
    report: (error: unknown) => void,
  ) {
    this.#transactions = transactions
    this.#tables = tables
    this.#deliver = deliver
    this.#report = report
  }

  start(version: number): void {
    const { dialect, origin } = this.#transactions
    this.version = version
    this.#timers = [
      setInterval(() => this.#poll(), POLL_EVERY).unref(),
      setInterval(() => this.prune().catch(this.#report), PRUNE_EVERY).unref(),
    ]
    this.#stopListening = dialect.listen?.((from) => from === origin || this.#pull(), this.#report)
  }

  async stop(): Promise<void> {
    this.#timers.splice(0).forEach(clearInterval)
    await Promise.all([this.#stopListening?.(), this.#pulling])
  }

  /** Takes a commit of this process. Others' may have come before it. */
  offer(commit: Commit): void {
    if (!this.#timers.length || commit.version <= this.version) return
    if (commit.previous === this.version) this.#take(commit)
    else this.#pull()
  }

  /** The commits after one version and up to another, unless some of them are no longer at hand. */
  async between(after: number, last: number): Promise<Commit[] | undefined> {
    if (last <= after) return []
    if (this.version < last) await this.#pull()
    const commits = this.#recent.filter(({ version }) => version > after && version <= last)
    return this.version >= last && commits[0]?.previous === after ? commits : undefined
  }

  /** What the log says of server scopes, for a process that has just started. */
  async loggedScopes(): Promise<ScopeTables[]> {
    const rows = await this.#transactions.run<LogRow>(
      sql`select version, previous, news from rubellite_log where news like '%"scopes":[{%'`,
    )
    return rows.flatMap((row) => toCommit(row).scopes)
  }

  /** The last commit stays, so that a process that was away can tell that it missed some. */
  async prune(): Promise<void> {
    const { run } = this.#transactions
    const before = Math.min(Date.now() - KEEP_LOG, this.version)
    await run(sql`delete from rubellite_log where version < ${before}`)
    await run(sql`delete from rubellite_receipts where made_at < ${Date.now() - KEEP_RECEIPTS}`)
  }

  #take(commit: Commit): void {
    if (commit.version <= this.version) return
    if (commit.previous !== this.version) {
      this.#recent = []
      this.version = commit.version
      this.#deliver({ ...commit, ...emptyChangeSet(), refreshes: [null] })
    }
    this.version = commit.version
    if (this.#recent.push(commit) > MAX_RECENT_COMMITS) this.#recent.shift()
    this.#deliver(commit)
  }

  #poll(): void {
    this.#recent = this.#recent.filter(({ version }) => version > Date.now() - KEEP_RECENT)
    this.#pull()
  }

  #pull(): Promise<void> {
    this.#isDue = true
    this.#pulling ??= Promise.resolve().then(() => this.#readLog())
    return this.#pulling
  }

  async #readLog(): Promise<void> {
    try {
      while (this.#isDue && this.#timers.length) {
        this.#isDue = false
        const commits = await this.#transactions.runOnce((run) => this.#readPage(run))
        const whole = isComplete(commits, this.#tables) ? commits : await this.#readAndComplete()
        for (const commit of whole) this.#take(commit)
        this.#isDue ||= whole.length === LOG_PAGE_SIZE
        this.#isFailing = false
      }
    } catch (error) {
      if (!this.#isFailing) this.#report(error)
      this.#isFailing = true
    } finally {
      this.#pulling = undefined
    }
  }

  async #readPage(run: Run): Promise<Commit[]> {
    const rows = await run<LogRow>(sql`select version, previous, news from rubellite_log
      where version > ${this.version} order by version limit ${LOG_PAGE_SIZE}`)
    return rows.map(toCommit)
  }

  /** Reads the log again, in one snapshot with the rows that it leaves in doubt. */
  async #readAndComplete(): Promise<Commit[]> {
    const { value } = await this.#transactions.snapshot(async (run) => {
      const commits = await this.#readPage(run)
      await completeRows(commits, this.#tables, commits.length < LOG_PAGE_SIZE ? run : undefined)
      return commits
    })
    return value
  }
}
