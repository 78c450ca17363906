import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { delimiter, join } from 'node:path'
import pg from 'pg'
import { onTestFinished } from 'vitest'
import { temporaryFolder } from './databases.js'
import { until } from './harness.js'

const program = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find(existsSync)

async function freePort() {
  const listener = createServer()
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  const { port } = listener.address()
  await once(listener.close(), 'close')
  return port
}

/** Starts PgBouncer in transaction mode before a test's schema, and gives its address. */
export async function pgbouncer({ name, address }, skip) {
  if (!program) {
    const advice = 'PgBouncer is missing: apt-get install pgbouncer.'
    if (process.env.CI === 'true') throw new Error(advice)
    console.log(advice)
    skip()
  }
  const { host, port, database, user, password } = new pg.Client(address)
  const [folder, own] = [temporaryFolder(), await freePort()]
  const file = join(folder, 'pgbouncer.ini')
  const login = `user=${user} ${password ? `password=${password}` : ''}`
  const settings = [
    '[databases]',
    `app = host=${host} port=${port} dbname=${database} ${login} connect_query='set search_path = ${name}'`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${own}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
  ]
  writeFileSync(file, settings.join('\n'))
  // It refuses to run as root.
  const asUser = process.getuid?.() === 0 ? ['--user', 'nobody'] : []
  chmodSync(folder, 0o755)
  const child = spawn(program, [...asUser, file], { stdio: 'ignore' })
  const exited = once(child, 'exit')
  onTestFinished(() => child.kill('SIGKILL') && exited)
  const url = `postgres://${user}@127.0.0.1:${own}/app`
  await until(async () => {
    const client = new pg.Client(url)
    await client.connect()
    await client.end()
  })
  return url
}
