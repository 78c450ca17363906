import van from 'vanjs-core'

const { a, span, table, tbody, td, tr } = van.tags

// VanJS has no keyed lists: its guide binds what changes to states, and moves nodes by hand.
export function start(container) {
  const body = tbody()
  let rows = []
  let selected

  // A state for each row: VanJS never frees an attribute that is derived from a shared one.
  function select(row) {
    if (selected) selected.className.val = ''
    row.className.val = 'selected'
    selected = row
  }

  function remove(row) {
    rows.splice(rows.indexOf(row), 1)
    row.node.remove()
  }

  function drawRow({ id, label }) {
    const row = { label: van.state(label), className: van.state(''), node: null }
    row.node = tr(
      { class: row.className },
      td({ class: 'id' }, id),
      td({ class: 'label' }, a({ onclick: () => select(row) }, row.label)),
      td(
        { class: 'remove' },
        a({ onclick: () => remove(row) }, span({ class: 'icon', 'aria-hidden': 'true' })),
      ),
      td({ class: 'rest' }),
    )
    rows.push(row)
    return row.node
  }

  const append = (added) => van.add(body, added.map(drawRow))

  function clear() {
    body.replaceChildren()
    rows = []
    selected = undefined
  }

  van.add(container, table(body))
  return {
    append,
    clear,
    replace(next) {
      clear()
      append(next)
    },
    update() {
      for (let index = 0; index < rows.length; index += 10) rows[index].label.val += ' !!!'
    },
    swap(low, high) {
      const [first, second] = [rows[low], rows[high]]
      const afterSecond = second.node.nextSibling
      body.insertBefore(second.node, first.node)
      body.insertBefore(first.node, afterSecond)
      rows[low] = second
      rows[high] = first
    },
  }
}
