import { readFile } from 'node:fs/promises'
import { type Database, implement, type Server, server } from 'rubellite/server'
import { prerender } from 'rubellite/ssr'
import { App } from '../app.js'
import { HOME, Membership, Room, Session } from '../models.js'
import { policies, rooms_of, typing } from './policies.js'
import { seed } from './seed.js'
import { session_of, sign_in, sign_out } from './sessions.js'

export async function start(database: Database): Promise<Server> {
  const app: Server = server({
    database,
    base: `${HOME}rubellite`,
    policies,
    implementations: [
      typing,
      // The read rules depend on these rows, so the streams that they concern are checked again.
      implement(Room).after_commit(({ record }) => record.private || app.refresh()),
      implement(Membership).after_commit(({ record }) => app.refresh(record.user_id)),
      implement(Session).after_commit(({ record }) => app.refresh(record.user_id)),
    ],
    acting_user: (request) => session_of(request)?.user,
    channels: (user) => user && rooms_of(user),
  })
  await app.transaction(seed)
  return app
}

async function page(request: Request): Promise<Response> {
  const { html, data } = await prerender(App(), { request })
  const template = await readFile(new URL('../index.html', import.meta.url), 'utf8')
  return new Response(
    template.replace('<!-- data -->', () => data).replace('<!-- app -->', () => html),
    {
      headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
    },
  )
}

export async function answer(app: Server, request: Request): Promise<Response> {
  const path = new URL(request.url).pathname
  if (path.startsWith(app.base)) return app.fetch(request)
  if (request.method !== 'POST') return page(request)
  if (path === `${HOME}sign-out`) return app.run(() => sign_out(request))
  const name = new URLSearchParams(await request.text()).get('name')?.trim() ?? ''
  return app.transaction(() => sign_in(name))
}
