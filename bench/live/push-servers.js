// One contender's server, in a process of its own. It takes its orders over IPC.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { model } from 'rubellite/data'
import { listen, policy, server, sqlite } from 'rubellite/server'
import { Feed } from '../../src/server/database/feed.js'

/** Milliseconds on a clock that all processes share. */
const now = () => Number(process.hrtime.bigint()) / 1e6
const TEXT = 'A message of an ordinary length, as somebody might write it in a chat.'

async function bare() {
  const responses = new Set()
  const http = createServer((_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: hello\n\n')
    responses.add(response.on('close', () => responses.delete(response)))
  })
  await once(http.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${http.address().port}`,
    change() {
      const committed = now()
      const changes = [
        { action: 'create', model: 'messages', record: { id: 1, text: TEXT, to: 0 } },
      ]
      const frame = `data: ${JSON.stringify({ type: 'commit', version: Date.now(), changes })}\n\n`
      for (const response of responses) response.write(frame)
      return { committed, statements: 0 }
    },
  }
}

async function rubellite(place) {
  const Message = model('messages').attribute('text', String).attribute('to', Number)
  const app = server({
    database: sqlite(place),
    // A filter of its own for each client, so that no two share any work.
    policies: [policy(Message).allow_read(({ acting_user }) => ({ to: [0, acting_user.id] }))],
    acting_user: (request) => ({ id: Number(request.headers.get('x-user')) }),
  })
  const { url } = await listen(app, { port: 0 })

  // `offer` is the first thing that runs once the database has confirmed a commit.
  let committed
  const { offer } = Feed.prototype
  Feed.prototype.offer = function (commit) {
    committed = now()
    offer.call(this, commit)
  }
  let statements = 0
  const file = new (createRequire(import.meta.url)('libsql'))(':memory:')
  const statement = file.prepare('select 1')
  for (const [name, owner] of Object.entries({ exec: file, all: statement, run: statement })) {
    const prototype = Object.getPrototypeOf(owner)
    const original = prototype[name]
    prototype[name] = function (...args) {
      statements++
      return original.apply(this, args)
    }
  }
  return {
    url,
    async change() {
      statements = 0
      const { success, error } = await app.run(() => Message.create({ text: TEXT, to: 0 }))
      if (!success) throw error
      await new Promise(setImmediate)
      return { committed, statements }
    },
  }
}

async function memory() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 20))
    globalThis.gc()
  }
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

const [name, place] = process.argv.slice(2)
const { url, change } = await { bare, rubellite }[name](place)
process.on('message', async (order) => process.send(await { change, memory }[order]()))
process.on('disconnect', () => process.exit())
process.send(url)
