// A server in a process of its own. Its arguments are the database and the port.
import { listen, postgres, server, sqlite } from 'rubellite/server'
import { notes } from './notes.js'

const [address, port] = process.argv.slice(2)
const app = server({
  database: address.includes('://') ? postgres(address, { pool_size: 3 }) : sqlite(address),
  policies: [notes],
  acting_user: (request) => ({ id: Number(request.headers.get('x-user')) }),
})
const listener = await listen(app, { port: Number(port) })
process.once('SIGTERM', () => listener.close())
console.log(listener.url)
