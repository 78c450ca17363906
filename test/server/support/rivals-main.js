// The app of rivals.js in a process of its own. Its argument is the database.
import { listen, postgres, server, sqlite } from 'rubellite/server'
import { rivals } from './rivals.js'

const [address] = process.argv.slice(2)
const runs = { hook: 0, step: 0 }
const app = server({
  database: address.includes('://') ? postgres(address, { pool_size: 6 }) : sqlite(address),
  limits: { transaction: 60_000 },
  ...rivals(
    () => app,
    (kind) => runs[kind]++,
  ),
})
console.log((await listen(app, { port: 0, otherwise: () => Response.json(runs) })).url)
