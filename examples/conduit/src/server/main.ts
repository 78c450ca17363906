import { postgres, server, site, sqlite } from 'rubellite/server'
import { App } from '../app.js'
import { BASE } from '../session.js'
import { create_auth } from './auth.js'
import { implementations, policies } from './rules.js'

const { DATABASE_URL, DATABASE_FILE } = process.env
const database = DATABASE_URL ? postgres(DATABASE_URL) : sqlite(DATABASE_FILE || 'conduit.db')

const auth = await create_auth(database, (user_id): Promise<void> => app.refresh(user_id))
const app = server({
  database,
  policies,
  implementations,
  acting_user: auth.user_of,
  base: `${BASE}rubellite`,
})

export default site({ server: app, page: () => App(), routes: { [auth.path]: auth.handler } })
