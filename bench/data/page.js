import { each, LI, mount, UL, watch } from 'rubellite'
import { connect, load, model } from 'rubellite/data'
import { select } from '../../src/data/query/match.js'

const CHANGES = 200

class Todo extends model('todos')
  .attribute('title', String)
  .attribute('completed', Boolean)
  .attribute('rank', Number) {}

const counts = { rows: 0, lists: 0, sorts: 0 }
const queries = [Todo.order('rank'), Todo.where({ completed: false }).order('rank'), Todo.all()]
let receiver

const rendered = () => new Promise((resolve) => setTimeout(resolve))
const rowAt = (id) => ({
  id,
  title: `todo ${id}`,
  completed: id % 2 === 0,
  rank: (id * 7919) % 100_003,
})
const rowsOf = (size) => Array.from({ length: size }, (_, index) => rowAt(index + 1))
const push = (record) => receiver.receive({ action: 'update', model: 'todos', record })

/** Loads three lists from a server in memory, and keeps them open. Gives the cache's own time. */
async function open(size) {
  let serverTime = 0
  connect({
    read: (reads) =>
      reads.map(async ({ request }) => {
        const start = performance.now()
        const value = select(request.query, rowsOf(size))
        serverTime += performance.now() - start
        return { value }
      }),
    listen(given) {
      receiver = given
    },
  })
  const start = performance.now()
  await load(() => queries.map((query) => [...query]))
  const time = performance.now() - start - serverTime
  for (const query of queries) watch(() => query.length)
  return time
}

/** The mean time of a push that moves a row in two lists, beside that of sorting one again. */
async function timeMoves(size) {
  const rows = rowsOf(size).sort((one, other) => one.rank - other.rank)
  const timeOf = async (change) => {
    const start = performance.now()
    for (let step = 0; step < CHANGES; step++) {
      change(1 + 2 * ((step * 97) % (size / 2)), (step * 4099) % 100_003)
      await undefined
    }
    return (performance.now() - start) / CHANGES
  }
  const move = await timeOf((id, rank) => push({ id, rank }))
  const sort = await timeOf((id, rank) => {
    rows[id].rank = rank
    rows.sort((one, other) => one.rank - other.rank || one.id - other.id)
  })
  return { move, sort }
}

/** Renders every row, and counts what runs again after one change of each kind. */
async function countRenders() {
  const list = () => {
    counts.lists++
    return queries[0]
  }
  const row = (todo) => {
    counts.rows++
    return LI(todo.title)
  }
  mount(UL({ hidden: true }, each(list, row)), document.body)
  const { sort } = Array.prototype
  Array.prototype.sort = function (compare) {
    // Preact sorts its short queue of renders.
    if (this.length > 100) counts.sorts++
    return sort.call(this, compare)
  }
  const changes = { shown: { title: 'new' }, unread: { completed: true }, order: { rank: -1 } }
  const found = {}
  for (const [kind, change] of Object.entries(changes)) {
    Object.assign(counts, { rows: 0, lists: 0, sorts: 0 })
    push({ id: 501, ...change })
    await rendered()
    found[kind] = { ...counts }
  }
  return found
}

globalThis.bench = { open, timeMoves, countRenders }
