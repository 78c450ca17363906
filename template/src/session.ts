import { createAuthClient } from 'better-auth/client'
import { live } from 'rubellite/data'
import { User } from './models/user.js'

export const link = live()
const auth = createAuthClient()

/** Whoever is signed in, or null. What reads it follows each sign-in and sign-out. */
export const current_user = () => User.signed_in().first()

/** Resolves with what went wrong, or with '' once the records are the new user's. */
async function finish(request: Promise<{ error: { message?: string } | null }>) {
  const { error } = await request.catch(() => ({ error: { message: '' } }))
  // Better Auth starts some messages with a field's path.
  if (error) return error.message?.replace(/\[.*?\] /g, '') || 'The server could not be reached.'
  await link.reconnect()
  return ''
}

export const sign_up = (name: string, email: string, password: string) =>
  finish(auth.signUp.email({ name, email, password }))

export const sign_in = (email: string, password: string) =>
  finish(auth.signIn.email({ email, password }))

export const sign_out = () => finish(auth.signOut())

/** Extends the session of a user who keeps coming back. */
export const renew_session = () => auth.getSession()
