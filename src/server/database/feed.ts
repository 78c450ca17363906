import { type Commit, emptyChangeSet } from './change-set.js'
import type { Dialect } from './dialect.js'
import { sql } from './sql.js'

const LOG_PAGE_SIZE = 200
const POLL_EVERY = 1000
const PRUNE_EVERY = 60_000
const KEEP_LOG = 10 * 60_000
const KEEP_RECEIPTS = 7 * 24 * 3_600_000

type LogRow = { version: unknown; previous: unknown; news: string }

/**
 * Gives this process every commit once, in order. A notification only says that the log has grown,
 * so its size limit does not matter, and one that is lost costs a second.
 */
export class Feed {
  /** The last commit that was delivered. */
  version = 0
  readonly #dialect: Dialect
  readonly #deliver: (commit: Commit) => void
  readonly #report: (error: unknown) => void
  #timers: NodeJS.Timeout[] = []
  #stopListening: (() => Promise<void>) | undefined
  #pulling: Promise<void> | undefined
  #isDue = false
  #isFailing = false

  constructor(
    dialect: Dialect,
    deliver: (commit: Commit) => void,
    report: (error: unknown) => void,
  ) {
    this.#dialect = dialect
    this.#deliver = deliver
    this.#report = report
  }

  start(version: number): void {
    this.version = version
    this.#timers = [
      setInterval(this.#pull, POLL_EVERY).unref(),
      setInterval(() => this.prune().catch(this.#report), PRUNE_EVERY).unref(),
    ]
    this.#stopListening = this.#dialect.listen?.(this.#pull, this.#report)
  }

  async stop(): Promise<void> {
    this.#timers.splice(0).forEach(clearInterval)
    await Promise.all([this.#stopListening?.(), this.#pulling])
  }

  /** Takes a commit of this process. Others' may have come before it. */
  offer(commit: Commit): void {
    if (!this.#timers.length) return
    if (commit.previous === this.version) this.#take(commit)
    else this.#pull()
  }

  /** The last commit stays, so that a process that was away can tell that it missed some. */
  async prune(): Promise<void> {
    const { db } = this.#dialect
    const before = Math.min(Date.now() - KEEP_LOG, this.version)
    await sql`delete from rubellite_log where version < ${before}`.execute(db)
    await sql`delete from rubellite_receipts where made_at < ${Date.now() - KEEP_RECEIPTS}`.execute(
      db,
    )
  }

  #take(commit: Commit): void {
    if (commit.version <= this.version) return
    const hasGap = commit.previous !== this.version
    this.version = commit.version
    if (hasGap) this.#deliver({ ...commit, ...emptyChangeSet(), refreshes: [null] })
    this.#deliver(commit)
  }

  readonly #pull = (): void => {
    this.#isDue = true
    this.#pulling ??= this.#readLog().finally(() => {
      this.#pulling = undefined
    })
  }

  async #readLog(): Promise<void> {
    try {
      while (this.#isDue && this.#timers.length) {
        this.#isDue = false
        const { rows } = await sql<LogRow>`select version, previous, news from rubellite_log
          where version > ${this.version} order by version limit ${LOG_PAGE_SIZE}`.execute(
          this.#dialect.db,
        )
        for (const { version, previous, news } of rows) {
          this.#take({ ...JSON.parse(news), version: Number(version), previous: Number(previous) })
        }
        this.#isDue ||= rows.length === LOG_PAGE_SIZE
        this.#isFailing = false
      }
    } catch (error) {
      if (!this.#isFailing) this.#report(error)
      this.#isFailing = true
    }
  }
}
