import { type BetterAuthOptions, betterAuth } from 'better-auth'
import { getMigrations } from 'better-auth/db/migration'
import type { Database } from 'rubellite/server'

declare module 'rubellite/server' {
  interface Register {
    acting_user: { id: string }
  }
}

/** Better Auth keeps the accounts and sessions in the app's database. It reads BETTER_AUTH_SECRET. */
export async function create_auth(
  database: Database,
  on_sign_out: (user_id: string) => Promise<void>,
) {
  const options = {
    database,
    baseURL: process.env.BETTER_AUTH_URL || 'http://localhost',
    // The app's own pages may sign in, at whichever port it runs.
    trustedOrigins: (request) => (request ? [new URL(request.url).origin] : []),
    emailAndPassword: { enabled: true },
    databaseHooks: { session: { delete: { after: ({ userId }) => on_sign_out(userId) } } },
    telemetry: { enabled: false },
  } satisfies BetterAuthOptions

  await (await getMigrations(options)).runMigrations()
  const { api, handler, $context } = betterAuth(options)
  // Fails now if the secret is missing, and not at the first request.
  await $context

  // Only a request to the handler can renew the cookie, so this one leaves the session as it is.
  const user_of = async ({ headers }: Request) =>
    (await api.getSession({ headers, query: { disableRefresh: true } }))?.user

  return { handler, user_of }
}
