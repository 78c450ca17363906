import type { Id } from '../../data/query/data.js'
import { toConditions } from '../../data/query/filter.js'
import { describe } from '../../utils/describe.js'
import type { ServedModel } from '../catalog.js'
import { TransientError } from '../database/dialect.js'
import type { TableRead } from '../database/locks.js'
import type { Engine } from '../engine.js'
import { forbidden } from '../http-error.js'
import { conditionsOfClass } from '../subclasses.js'
import { Workspace } from '../workspace.js'
import { mayChangeAccess } from './dependencies.js'
import { warnOfNullFilter } from './null-warning.js'
import { type Action, alwaysShown, type Rule } from './policy.js'
import type { Grant } from './visibility.js'

export interface User {
  readonly id: Id
}

const givenUsers = new WeakMap<Request, User>()

/** A request that counts as this user's, without asking `acting_user`. */
export function requestFrom(user: User): Request {
  if (Object(user).id === undefined) {
    throw new TypeError(`run_as needs an object with an id, or null, not ${describe(user)}.`)
  }
  const request = new Request('http://localhost/')
  givenUsers.set(request, user)
  return request
}

/** On whose behalf a request is served. */
export class Viewer {
  readonly engine: Engine
  /** Where the user's own record lives, if it is one. */
  readonly workspace: Workspace
  readonly user: User | null
  readonly id: Id | null
  /** Missing for server code, to which no policy applies. */
  readonly request: Request | null | undefined
  /** What `acting_user` and the rules have read. */
  readonly reads: TableRead[]
  /** A commit that all of those reads have seen. */
  readonly since: number
  readonly #isUserStored: boolean
  readonly #grants = new Map<ServedModel, Promise<Grant[]>>()

  constructor(
    workspace: Workspace,
    user: User | null,
    request?: Request | null,
    {
      reads = [],
      since = workspace.engine.feed.version,
    }: { reads?: TableRead[]; since?: number } = {},
  ) {
    this.engine = workspace.engine
    this.workspace = workspace
    this.user = user
    this.id = user?.id ?? null
    this.request = request
    this.reads = reads
    this.since = since
    this.#isUserStored = reads.length > 0
  }

  /** Asks the app who sent the request. Without one, the viewer is anonymous. */
  static async of(engine: Engine, request: Request | null): Promise<Viewer> {
    const workspace = new Workspace(engine, request && givenUsers.get(request))
    const basis = { reads: [], since: engine.feed.version }
    const identify = () =>
      workspace.evaluate(() => workspace.user ?? (request && engine.identify?.(request)))
    const user = await engine.access.observe(basis.reads, identify)
    if (!user) return new Viewer(workspace, null, request, basis)
    const { id } = Object(user)
    if (!Number.isFinite(id) && !(typeof id === 'string' && id)) {
      throw new TypeError(
        `acting_user must give an object with an id, or null, not ${describe(user)}.`,
      )
    }
    // Checked just above.
    workspace.user = user as User
    return new Viewer(workspace, workspace.user, request, basis)
  }

  get isTrusted(): boolean {
    return this.request === undefined
  }

  /** The same viewer with nothing read yet, so that the transaction's locks cover all that it reads. */
  async withinTransaction(): Promise<Viewer> {
    const { engine, request } = this
    if (request === undefined) return this
    if (!this.#isUserStored) {
      const workspace = new Workspace(engine, this.user)
      return new Viewer(workspace, workspace.user, request)
    }
    const viewer = await Viewer.of(engine, request)
    if (viewer.id !== this.id) throw forbidden('save this any more')
    return viewer
  }

  /** True if no commit up to this one can have changed who the user is, or what the rules gave. */
  async holdsAt(version: number): Promise<boolean> {
    const { feed, tables } = this.engine
    if (!this.reads.length) return true
    const commits = await feed.between(this.since, version)
    return !!commits?.every((commit) => !mayChangeAccess(tables, commit, this.id, this.reads))
  }

  /** What blocks get, with `more`. */
  context(more?: object, { user }: Workspace = this.workspace): object {
    return { ...more, acting_user: user, db: this.engine.access.db }
  }

  rules({ rules }: ServedModel, action: Action): Rule[] {
    const isFor = (rule: Rule) =>
      rule.action === action || (rule.action === 'change' && action !== 'read')
    return rules.filter((rule) => isFor(rule) && (this.user || rule.isAnonymous))
  }

  /** A rule that throws denies, unless it is the database that failed. */
  async ask(workspace: Workspace, { test }: Pick<Rule, 'test'>, more?: object): Promise<unknown> {
    try {
      const evaluate = () => workspace.evaluate(() => test(this.context(more, workspace)))
      return await this.engine.access.observe(this.reads, evaluate)
    } catch (error) {
      if (error instanceof TransientError) throw error
      this.engine.report(error)
      return false
    }
  }

  grants(served: ServedModel): Promise<Grant[]> {
    const grants = this.#grants.get(served) ?? this.#askReadRules(served)
    this.#grants.set(served, grants)
    return grants
  }

  async #askReadRules(served: ServedModel): Promise<Grant[]> {
    const { definition } = served
    if (this.isTrusted) return [{ where: [], attributes: [...definition.attributes.keys()] }]
    const grants: Grant[] = []
    for (const rule of this.rules(served, 'read')) {
      const filter = await this.ask(this.workspace, rule)
      if (!filter) continue
      try {
        const where = filter === true ? [] : toConditions(definition, filter)
        if (process.env.NODE_ENV !== 'production' && this.user)
          warnOfNullFilter(definition.name, rule, this.user, where)
        grants.push({
          where: [...where, ...conditionsOfClass(rule.model)],
          attributes: [...alwaysShown(definition), ...rule.attributes],
        })
      } catch (error) {
        this.engine.report(error)
      }
    }
    return grants
  }
}
