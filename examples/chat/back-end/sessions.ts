// A demo's sign-in: a name is enough. A real app checks a password or a passkey here.
import { load } from 'rubellite/data'
import { HOME, Session, User } from '../models.js'

export function session_of(request: Request): Session | null {
  const token = /(?:^|; )chat_session=([\w-]+)/.exec(request.headers.get('cookie') ?? '')?.[1]
  return token ? Session.find_by({ token }) : null
}

function go_home(cookie: string): Response {
  const attributes = `Path=${HOME}; HttpOnly; SameSite=Lax`
  const headers = { location: HOME, 'set-cookie': `chat_session=${cookie}; ${attributes}` }
  return new Response(null, { status: 303, headers })
}

export async function sign_in(name: string): Promise<Response> {
  const user = (await load(() => User.find_by({ name }))) ?? new User({ name })
  const session = new Session({ token: crypto.randomUUID() }).set('user', user)
  const { success, message } = await session.save()
  return success ? go_home(session.token) : new Response(message, { status: 422 })
}

export async function sign_out(request: Request): Promise<Response> {
  await (await load(() => session_of(request)))?.destroy()
  return go_home('; Max-Age=0')
}
