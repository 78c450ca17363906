import { serveLocally } from '../data/connection.js'
import type { Transport } from '../data/transport.js'
import { AppContext, currentAppContext, inAppContext } from '../state/app-context.js'
import { withAppContext } from '../state/with-app-context.js'
import { describe } from '../utils/describe.js'
import { Engine } from './engine.js'
import { requestFrom, Viewer } from './policy/viewer.js'
import { localTransport } from './requests/local.js'
import { route } from './requests/routes.js'
import type { Server, ServerOptions } from './types.js'
import { Workspace } from './workspace.js'

/** A prerender reads as the user of its request. Nowhere else is it safe to guess who is asking. */
function prerenderTransport(engine: Engine): Transport {
  const { prerender } = currentAppContext()
  if (!prerender) {
    throw new Error('On the server, use models inside app.run(async () => …), or in prerender.')
  }
  return inAppContext(engine, () => {
    let viewer: Promise<Viewer> | undefined
    return localTransport(engine, () => (viewer ??= Viewer.of(engine, prerender.request ?? null)))
  })
}

/** The engine behind each `Server`, which keeps it out of the public type. */
export const engines = new WeakMap<Server, Engine>()

/** Has the prerenders in a block read from this engine, whichever server was made last. */
export function readingFrom<T>(engine: Engine, block: () => T): T {
  const context = new AppContext(currentAppContext())
  serveLocally(context, () => prerenderTransport(engine))
  return withAppContext(context, block)
}

/** Serves models and server operations to `live`, under policies. */
export function server(options: ServerOptions): Server {
  const engine = new Engine(options)
  let isClosed = false
  serveLocally(currentAppContext(), () => (isClosed ? undefined : prerenderTransport(engine)))
  // Starts at once.
  engine.ready

  const whenReady = <T>(work: () => Promise<T>): Promise<T> =>
    engine.track(async () => {
      await engine.ready
      return work()
    })
  const run: Server['run'] = (block) =>
    whenReady(async () => new Workspace(engine, Workspace.userOf(engine)).run(block))

  const app: Server = {
    fetch: (request) => route(engine, request),
    base: engine.base,
    get ready() {
      return engine.ready
    },
    db: engine.access.db,
    run,
    run_as: (user, block) =>
      whenReady(async () => {
        const request = user === null ? null : requestFrom(user)
        const workspace = new Workspace(engine)
        workspace.cache.connect(localTransport(engine, () => Viewer.of(engine, request)))
        return workspace.run(block)
      }),
    transaction: (block) =>
      whenReady(
        async () => (await engine.transactions.transact(() => run(block), { isBlock: true })).value,
      ),
    async refresh(...given: unknown[]) {
      const [id] = given
      if (given.length && typeof id !== 'string' && typeof id !== 'number') {
        throw new TypeError(`refresh needs a user's id, or nothing at all, not ${describe(id)}.`)
      }
      const target = given.length ? String(id) : null
      await whenReady(() =>
        engine.transactions.transact(async ({ changeSet }) => changeSet.refreshes.push(target)),
      )
    },
    async close() {
      await engine.close()
      isClosed = true
    },
  }
  engines.set(app, engine)
  return app
}
