// The changes to a list of rows, for the contenders whose state is immutable.

export const updated = (rows) =>
  rows.map((row, index) => (index % 10 ? row : { id: row.id, label: `${row.label} !!!` }))

export const without = (rows, id) => rows.filter((row) => row.id !== id)

export function swapped(rows, low, high) {
  const next = rows.slice()
  next[low] = rows[high]
  next[high] = rows[low]
  return next
}

/** The benchmark's actions, given a setter that takes a function of the old rows. */
export const actionsFor = (setRows) => ({
  replace: (next) => setRows(() => next),
  append: (added) => setRows((rows) => rows.concat(added)),
  update: () => setRows(updated),
  swap: (low, high) => setRows((rows) => swapped(rows, low, high)),
  clear: () => setRows(() => []),
})
