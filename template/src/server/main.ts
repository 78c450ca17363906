import { postgres, server, site, sqlite } from 'rubellite/server'
import { App } from '../app.js'
import { create_auth } from './auth.js'
import { implementations, policies } from './rules.js'

const { DATABASE_URL, DATABASE_FILE } = process.env
const database = DATABASE_URL ? postgres(DATABASE_URL) : sqlite(DATABASE_FILE || 'app.db')

// After a sign-out, that user's open pages must lose their records.
const auth = await create_auth(database, (user_id): Promise<void> => app.refresh(user_id))

const app = server({ database, policies, implementations, acting_user: auth.user_of })

export default site({ server: app, page: () => App(), routes: { '/api/auth': auth.handler } })
