import { type ChangeSet, emptyChangeSet, type RowChange } from './change-set.js'
import { Queue } from './queues.js'
import type { Session } from './session.js'

/** A transaction, or a savepoint within one. */
export class Transaction {
  readonly session: Session
  readonly parent: Transaction | undefined
  readonly changeSet: ChangeSet = emptyChangeSet()
  /** Run once the outermost transaction has committed. */
  readonly afterCommit: (() => Promise<void>)[] = []
  /** Its savepoints, which must not overlap. */
  readonly children = new Queue()
  /** True while the savepoint under way is that of a save. */
  isSaving = false
  state: 'open' | 'done' | 'failed' = 'open'

  constructor(session: Session, parent?: Transaction) {
    this.session = session
    this.parent = parent
  }

  addChange(change: RowChange): void {
    this.changeSet.changes.push(change)
    this.session.locks.wrote(change.model, [change.before, change.after])
  }

  /** Takes over what a savepoint that stands has to publish. */
  absorb({ changeSet, afterCommit }: Transaction): void {
    // One at a time, since these two may be too long for an argument list.
    for (const change of changeSet.changes) this.changeSet.changes.push(change)
    for (const hook of afterCommit) this.afterCommit.push(hook)
    this.changeSet.otherTables.push(...changeSet.otherTables)
    this.changeSet.dispatches.push(...changeSet.dispatches)
    this.changeSet.refreshes.push(...changeSet.refreshes)
    this.changeSet.scopes.push(...changeSet.scopes)
  }
}
