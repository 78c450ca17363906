import { type BetterAuthOptions, betterAuth } from 'better-auth'
import { APIError, createAuthMiddleware } from 'better-auth/api'
import { getMigrations } from 'better-auth/db/migration'
import type { Database } from 'rubellite/server'
import { USERNAME, USERNAME_RULE } from '../models.js'
import { BASE } from '../session.js'

declare module 'rubellite/server' {
  interface Register {
    acting_user: { id: string }
  }
}

/** Better Auth inserts a new user itself, so the model's validations do not run. */
const check_username = createAuthMiddleware(async ({ path, body, context }) => {
  if (path !== '/sign-up/email') return
  const value = String(body?.name ?? '')
  const refusal = (rule: string) => new APIError('BAD_REQUEST', { message: `name ${rule}` })
  if (!USERNAME.test(value)) throw refusal(USERNAME_RULE)
  const taken = await context.adapter.count({ model: 'user', where: [{ field: 'name', value }] })
  if (taken) throw refusal('has already been taken')
})

export async function create_auth(database: Database, on_sign_out: (id: string) => Promise<void>) {
  const options = {
    database,
    baseURL: process.env.BETTER_AUTH_URL || 'http://localhost',
    basePath: `${BASE}api/auth`,
    trustedOrigins: (request) => (request ? [new URL(request.url).origin] : []),
    advanced: { cookiePrefix: 'conduit' },
    emailAndPassword: { enabled: true },
    // Profiles are saved through the model.
    disabledPaths: ['/update-user'],
    hooks: { before: check_username },
    databaseHooks: { session: { delete: { after: ({ userId }) => on_sign_out(userId) } } },
    telemetry: { enabled: false },
  } satisfies BetterAuthOptions

  await (await getMigrations(options)).runMigrations()
  const { api, handler } = betterAuth(options)
  const user_of = async ({ headers }: Request) =>
    (await api.getSession({ headers, query: { disableRefresh: true } }))?.user
  return { path: options.basePath, handler, user_of }
}
