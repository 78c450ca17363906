// Measures how long a commit takes to reach connected clients, and what they cost the server,
// beside a bare server-sent-events broadcast. Everything stays on loopback.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundleForNode } from '../../test/server/support/bundle.js'
import { figure, progress, table, times } from '../harness/report.js'
import { median } from '../harness/statistics.js'

const SIZES = [100, 500, 1000]
const WARM_UP = 20
const CHANGES = 100

const now = () => Number(process.hrtime.bigint()) / 1e6
const p99 = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.99)]

const folder = mkdtempSync(join(tmpdir(), 'rubellite-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
const entryPoints = [join(import.meta.dirname, 'push-servers.js')]
const script = await bundleForNode({ entryPoints }, folder)

async function start(name) {
  const child = fork(script, [name, join(folder, 'bench.db')], { execArgv: ['--expose-gc'] })
  child.on('exit', () => process.exit(1))
  const [url] = await once(child, 'message')
  let clients = 0
  let onArrival

  async function ask(order) {
    child.send(order)
    return (await once(child, 'message'))[0]
  }

  return {
    memory: () => ask('memory'),
    async growTo(size) {
      while (clients < size) {
        const options = { agent: false, headers: { 'x-user': ++clients } }
        const [response] = await once(get(`${url}/rubellite/v1/events`, options), 'response')
        response.on('data', (chunk) => chunk.includes('"commit"') && onArrival())
      }
    },
    /** Makes one change, and waits until every client has it. */
    async change() {
      const arrivals = []
      const arrived = new Promise((resolve) => {
        onArrival = () => arrivals.push(now()) === clients && resolve()
      })
      const [{ committed, statements }] = await Promise.all([ask('change'), arrived])
      return { delays: arrivals.map((time) => time - committed), statements }
    },
  }
}

const names = ['bare', 'rubellite']
const servers = await Promise.all(names.map(start))
const empty = await Promise.all(servers.map((server) => server.memory()))
const rows = []
for (const size of SIZES) {
  progress(`${size} clients`)
  const samples = servers.map(() => [])
  for (const server of servers) await server.growTo(size)
  // In turn, so that both meet the same noise.
  for (let round = -WARM_UP; round < CHANGES; round++) {
    for (const [index, server] of servers.entries()) {
      const sample = await server.change()
      if (round >= 0) samples[index].push(sample)
    }
  }
  const delays = samples.map((own) => own.flatMap((sample) => sample.delays))
  for (const [index, server] of servers.entries()) {
    rows.push([
      `${size}`,
      names[index],
      figure(median(delays[index])),
      figure(p99(delays[index])),
      times(p99(delays[index]) / p99(delays[0])),
      figure(((await server.memory()) - empty[index]) / 2 ** 20),
      figure(median(samples[index].map(({ statements }) => statements))),
    ])
  }
}
progress('')
console.log(
  `From commit to client, over ${CHANGES} changes on SQLite. ` +
    "Memory is the server's heap and buffers, above that with no client.\n",
)
const head = ['Clients', 'Server', 'Median ms', 'p99 ms', 'p99 ratio', 'MiB', 'Statements a change']
console.log(table(head, rows))
process.exit()
