import type { Id } from '../../data/query/data.js'
import { toConditions } from '../../data/query/filter.js'
import { describe } from '../../utils/describe.js'
import type { ServedModel } from '../catalog.js'
import type { Engine } from '../engine.js'
import { Workspace } from '../workspace.js'
import type { Action, Rule } from './policy.js'
import type { Grant } from './visibility.js'

export interface User {
  readonly id: Id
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
  readonly #grants = new Map<ServedModel, Promise<Grant[]>>()

  constructor(workspace: Workspace, user: User | null, request?: Request | null) {
    this.engine = workspace.engine
    this.workspace = workspace
    this.user = user
    this.id = user?.id ?? null
    this.request = request
  }

  /** Asks the app who sent the request. Without one, the viewer is anonymous. */
  static async of(engine: Engine, request: Request | null): Promise<Viewer> {
    const workspace = new Workspace(engine)
    const user = request && (await workspace.evaluate(() => engine.identify?.(request)))
    if (!user) return new Viewer(workspace, null, request)
    const { id } = Object(user)
    if (!Number.isFinite(id) && !(typeof id === 'string' && id)) {
      throw new TypeError(
        `acting_user must give an object with an id, or null, not ${describe(user)}.`,
      )
    }
    // Checked just above.
    workspace.user = user as User
    return new Viewer(workspace, workspace.user, request)
  }

  get isTrusted(): boolean {
    return this.request === undefined
  }

  /** What blocks get, with `more`. */
  context(more?: object, { user }: Workspace = this.workspace): object {
    return { ...more, acting_user: user, db: this.engine.transactions.sharedDb }
  }

  rules({ rules }: ServedModel, action: Action): Rule[] {
    const isFor = (rule: Rule) =>
      rule.action === action || (rule.action === 'change' && action !== 'read')
    return rules.filter((rule) => isFor(rule) && (this.user || rule.isAnonymous))
  }

  /** A rule that throws denies. */
  async ask(workspace: Workspace, { test }: Pick<Rule, 'test'>, more?: object): Promise<unknown> {
    try {
      return await workspace.evaluate(() => test(this.context(more, workspace)))
    } catch (error) {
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
    const { definition } = served.model
    if (this.isTrusted) return [{ where: [], attributes: [...definition.attributes.keys()] }]
    const grants: Grant[] = []
    for (const rule of this.rules(served, 'read')) {
      const filter = await this.ask(this.workspace, rule)
      if (!filter) continue
      try {
        const where = filter === true ? [] : toConditions(definition, filter)
        grants.push({ where, attributes: [definition.primaryKey, ...rule.attributes] })
      } catch (error) {
        this.engine.report(error)
      }
    }
    return grants
  }
}
