import { makeRows } from '../page/data.js'

// Each `plan` changes the model to what the page should show, and returns the action to time.

export const SIZE = 200

const inRow = (index, tag) => document.querySelector(`li:nth-child(${index + 1}) ${tag}`)

function replace(model, app) {
  const rows = makeRows(SIZE)
  model.rows = structuredClone(rows)
  return () => app.replace(rows)
}

function type({ rows }) {
  const field = inRow(3, 'input')
  rows[3].label += 'x'
  field.value = rows[3].label
  return () => field.dispatchEvent(new InputEvent('input', { bubbles: true }))
}

function navigate(model) {
  const index = (model.rows.findIndex(({ id }) => id === model.currentId) + 1) % 10
  const link = inRow(index, 'a')
  model.currentId = model.rows[index].id
  return () => link.click()
}

function update({ rows }, app) {
  for (let index = 0; index < rows.length; index += 10) rows[index].label += ' !!!'
  return () => app.update()
}

function swap({ rows }, app) {
  const [low, high] = [1, rows.length - 2]
  ;[rows[low], rows[high]] = [rows[high], rows[low]]
  return () => app.swap(low, high)
}

function clear(model, app) {
  model.rows = []
  return () => app.replace([])
}

/** Each leaves the page as the next one needs it. A sample is the mean of `repeats` runs. */
export const OPERATIONS = [
  { name: 'create', title: 'Create', plan: replace, repeats: 1 },
  { name: 'type', title: 'Type a letter', plan: type, repeats: 8 },
  { name: 'navigate', title: 'Follow a link', plan: navigate, repeats: 2 },
  { name: 'update', title: 'Update every tenth', plan: update, repeats: 2 },
  { name: 'swap', title: 'Swap', plan: swap, repeats: 4 },
  { name: 'clear', title: 'Clear', plan: clear, repeats: 1 },
]
