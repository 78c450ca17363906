import { createAuthClient } from 'better-auth/client'
import { live, type Outcome } from 'rubellite/data'
import { User } from './models.js'

export const BASE = import.meta.env.BASE_URL
export const link = live(`${BASE}rubellite`)
const auth = createAuthClient({ basePath: `${BASE}api/auth` })

/** Whoever is signed in, or null. What reads it follows each sign-in and sign-out. */
export const current_user = () => User.signed_in().first()

/** Resolves once the records are those of the new session. */
async function finish(request: Promise<{ error: { message?: string } | null }>): Promise<Outcome> {
  const { error } = await request.catch(() => ({ error: { message: '' } }))
  if (error) {
    // Better Auth starts some messages with a field's path.
    const message = error.message?.replace(/\[.*?\] /g, '') || 'The server could not be reached.'
    return { success: false, message }
  }
  await link.reconnect()
  return { success: true, message: '' }
}

export const sign_up = (name: string, email: string, password: string) =>
  finish(auth.signUp.email({ name, email, password }))

export const sign_in = (email: string, password: string) =>
  finish(auth.signIn.email({ email, password }))

export const change_password = (currentPassword: string, newPassword: string) =>
  finish(auth.changePassword({ currentPassword, newPassword, revokeOtherSessions: true }))

export const sign_out = () => finish(auth.signOut())

export const renew_session = () => auth.getSession()
