const template = document.createElement('template')
template.innerHTML =
  '<tr><td class="id"> </td><td class="label"><a> </a></td>' +
  '<td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td>' +
  '<td class="rest"></td></tr>'
const blankRow = document.importNode(template.content.firstChild, true)

export function start(container) {
  const body = container.appendChild(document.createElement('table')).createTBody()
  let rows = []
  let selected

  function select(row) {
    if (selected) selected.node.className = ''
    row.node.className = 'selected'
    selected = row
  }

  function remove(row) {
    rows.splice(rows.indexOf(row), 1)
    row.node.remove()
  }

  function append(added) {
    for (const { id, label } of added) {
      const node = blankRow.cloneNode(true)
      const idCell = node.firstChild
      const labelCell = idCell.nextSibling
      const link = labelCell.firstChild
      const row = { label, node, text: link.firstChild }
      idCell.firstChild.data = id
      row.text.data = label
      link.onclick = () => select(row)
      labelCell.nextSibling.firstChild.onclick = () => remove(row)
      rows.push(row)
      body.appendChild(node)
    }
  }

  function clear() {
    body.textContent = ''
    rows = []
    selected = undefined
  }

  return {
    append,
    clear,
    replace(next) {
      clear()
      append(next)
    },
    update() {
      for (let index = 0; index < rows.length; index += 10) {
        const row = rows[index]
        row.label += ' !!!'
        row.text.data = row.label
      }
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
