// Runs the server's benchmarks, or those that are named: npm run bench:live -- writes pages
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { bundleForNode } from '../../test/server/support/bundle.js'
import { relay } from '../../test/server/support/relay.js'

const { DATABASE_URL } = process.env
const TIME_LIMIT = 600_000
const RELAY_DELAY = 2

async function runScript(script, args = []) {
  const [code, signal] = await once(fork(script, args, { timeout: TIME_LIMIT }), 'exit')
  if (code !== 0) throw new Error(`The benchmark ended with ${signal ?? `the code ${code}`}.`)
}

/** For a script that imports the library. Its first argument is a folder of its own. */
async function runBundled(name, ...args) {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-bench-'))
  try {
    const entryPoints = [join(import.meta.dirname, name)]
    await runScript(await bundleForNode({ entryPoints }, folder), [folder, ...args])
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** Gives the work the address of an empty schema. */
async function onPostgres(work) {
  if (!DATABASE_URL) return console.log('PostgreSQL is skipped, since DATABASE_URL is not set.')
  const client = new pg.Client(DATABASE_URL)
  const schema = `bench_${process.pid}`
  await client.connect()
  await client.query(`create schema ${schema}`)
  try {
    const url = new URL(DATABASE_URL)
    url.searchParams.set('options', `-c search_path=${schema}`)
    await work(url.href)
  } finally {
    await client.query(`drop schema ${schema} cascade`)
    await client.end()
  }
}

const SECTIONS = {
  push: () => runScript(join(import.meta.dirname, 'push.js')),
  writes: () =>
    onPostgres(async (address) => {
      // In this process, so that the writers' work does not hold up its timers.
      const slow = await relay(address, RELAY_DELAY)
      await runBundled('writes.js', address, slow.address, `${RELAY_DELAY}`).finally(slow.stop)
    }),
  async pages() {
    await runBundled('pages.js')
    console.log()
    await onPostgres((address) => runBundled('pages.js', address))
  },
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name))
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". There are ${Object.keys(SECTIONS).join(', ')}.`,
  )
  process.exit(1)
}
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores.`)
for (const name of names) {
  console.log(`\n## ${name}\n`)
  await SECTIONS[name]()
}
