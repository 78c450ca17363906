import { makeRows } from './data.js'

// Each `plan` changes the model to what the table should show, and returns the action to time.

const copy = (rows) => rows.map((row) => ({ ...row }))
const linkIn = (index, cell) => document.querySelector(`tr:nth-child(${index + 1}) .${cell} a`)

export function replace(model, app, size) {
  const rows = makeRows(size)
  model.rows = copy(rows)
  return () => app.replace(rows)
}

export function append(model, app, size) {
  const rows = makeRows(size)
  model.rows = model.rows.concat(copy(rows))
  return () => app.append(rows)
}

export function clear(model, app) {
  model.rows = []
  return () => app.clear()
}

function update(model, app) {
  for (let index = 0; index < model.rows.length; index += 10) model.rows[index].label += ' !!!'
  return () => app.update()
}

function select(model) {
  const index = (model.rows.findIndex(({ id }) => id === model.selectedId) + 1) % 10
  const link = linkIn(index, 'label')
  model.selectedId = model.rows[index].id
  return () => link.click()
}

function swap({ rows }, app) {
  const [low, high] = [1, rows.length - 2]
  ;[rows[low], rows[high]] = [rows[high], rows[low]]
  return () => app.swap(low, high)
}

function remove(model) {
  const link = linkIn(3, 'remove')
  model.rows.splice(3, 1)
  return () => link.click()
}

/**
 * In an order in which most leave the table as the next one needs it. One that `fills` starts from
 * an empty table, the others from `size` rows. A sample of a short operation is the mean of
 * `repeats` runs. Beside others, a long one takes part in one round of every `stride`.
 */
export const OPERATIONS = [
  { name: 'create', title: 'Create', plan: replace, fills: true },
  { name: 'replace', title: 'Replace all', plan: replace },
  { name: 'select', title: 'Select', plan: select, repeats: 8 },
  { name: 'swap', title: 'Swap', plan: swap, repeats: 4 },
  { name: 'remove', title: 'Remove', plan: remove, repeats: 4 },
  { name: 'update', title: 'Update every tenth', plan: update, repeats: 2 },
  { name: 'clear', title: 'Clear', plan: clear },
  { name: 'append', title: 'Append as many again', plan: append },
  {
    name: 'create-10k',
    title: 'Create 10,000',
    plan: replace,
    fills: true,
    size: 10_000,
    stride: 3,
  },
].map((operation) => ({ size: 1000, repeats: 1, stride: 1, ...operation }))
