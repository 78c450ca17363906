import { connect } from 'rubellite/data'
import { select } from '../../../src/data/query/match.js'
import { flush } from '../../support/page.js'
import { sample } from './models.js'

/**
 * Connects a transport over rows in memory. While `isHolding`, each request waits in `pending`,
 * where a test can `serve()` it and later `deliver()` the answer, and pushes wait in `pushes`.
 */
export function memoryServer(tables = sample(), { hasVersions = false, echoes = false } = {}) {
  let version = 0
  let lastId = 100_000
  let receiver
  const stamp = () => (hasVersions ? { version } : {})

  function request(what, work) {
    server.log.push(what)
    return new Promise((resolve, reject) => {
      let outcome
      const item = {
        what,
        serve() {
          try {
            outcome ??= { answer: structuredClone({ ...work(), ...stamp() }) }
          } catch (error) {
            outcome = { error }
          }
        },
        deliver() {
          item.serve()
          server.pending = server.pending.filter((other) => other !== item)
          if (outcome.error) reject(outcome.error)
          else resolve(outcome.answer)
        },
      }
      if (server.isHolding) server.pending.push(item)
      else item.deliver()
    })
  }

  function answer({ kind, model, query, id, args }) {
    if (server.failure) throw server.failure
    if (kind === 'method') return server.row(model, id).title + '!'.repeat(args[0])
    const [, [text] = ['']] = query.scopes[0] ?? []
    const found = tables[model].filter(({ title = '' }) => title.includes(text))
    const rows = select(query, query.scopes.length ? found.reverse() : found)
    return kind === 'count' ? rows.length : rows
  }

  function commit(action, model, values, isPushed = true) {
    let record = server.row(model, values.id)
    if (action === 'create') {
      record = { id: ++lastId, ...values }
      tables[model].push(record)
    } else if (!record) throw new Error('No such row.')
    else if (action === 'update') Object.assign(record, values)
    else tables[model].splice(tables[model].indexOf(record), 1)
    version++
    const change = { action, model, record: { ...record }, ...stamp() }
    if (isPushed && server.isHolding) server.pushes.push(change)
    else if (isPushed) receiver.receive(change)
    return record
  }

  function write(writes) {
    if (server.failure) throw server.failure
    const rows = []
    for (const { action, model, id, values, links } of writes) {
      const keys = Object.entries(links).map(([name, index]) => [name, rows[index].id])
      const row = { ...(id && { id }), ...values, ...Object.fromEntries(keys) }
      rows.push(commit(action, model, row, echoes))
    }
    return { rows }
  }

  const server = {
    tables,
    log: [],
    pending: [],
    pushes: [],
    isHolding: false,
    failure: undefined,
    row: (model, id) => tables[model].find((row) => row.id === id),
    /** Somebody else's change. */
    commit,
    pushNext: () => receiver.receive(server.pushes.shift()),
    resync: () => receiver.resync(),
    async release() {
      server.isHolding = false
      while (server.pushes.length) server.pushNext()
      for (const item of server.pending) item.deliver()
      await flush()
    },
    transport: {
      read: (reads) =>
        reads.map((read) => request(read.request, () => ({ value: answer(read.request) }))),
      write(asked) {
        const writes = structuredClone(asked.map((one) => one.request))
        return request(writes, () => write(writes))
      },
      listen(given) {
        receiver = given
        return () => {}
      },
    },
  }
  connect(server.transport)
  return server
}
