import van from 'vanjs-core'

const { a, span, table, tbody, td, tr } = van.tags

// VanJS has no keyed lists: its guide binds what changes to states, and moves nodes by hand.
export function start(container) {
  const body = tbody()
  const selectedId = van.state(0)
  let rows = []

  function remove(row) {
    rows.splice(rows.indexOf(row), 1)
    row.node.remove()
  }

  function drawRow({ id, label }) {
    const row = { label: van.state(label), node: null }
    const select = () => {
      selectedId.val = id
    }
    row.node = tr(
      { class: () => (selectedId.val === id ? 'selected' : '') },
      td({ class: 'id' }, id),
      td({ class: 'label' }, a({ onclick: select }, row.label)),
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
