const markupOf = ({ id, label }, selectedId) =>
  `<tr${id === selectedId ? ' class="selected"' : ''}><td class="id">${id}</td>` +
  `<td class="label"><a>${label}</a></td>` +
  '<td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td>' +
  '<td class="rest"></td></tr>'

/** Compares markup, since walking the nodes would give each a wrapper on the measured heap. */
export function checkMarkup(container, { rows, selectedId }) {
  const wanted = `<table><tbody>${rows.map((row) => markupOf(row, selectedId)).join('')}</tbody></table>`
  const found = container.innerHTML
    .replaceAll(' class=""', '')
    .replaceAll('aria-hidden="true" class="icon"', 'class="icon" aria-hidden="true"')
  if (found === wanted) return
  let index = 0
  while (found[index] === wanted[index]) index++
  const excerpt = (markup) => markup.slice(Math.max(index - 60, 0), index + 60)
  throw new Error(`The table is wrong.\nWanted: …${excerpt(wanted)}…\nFound:  …${excerpt(found)}…`)
}

/** Returns a check that rows are keyed: a node stays with its row, and is not reused for another. */
export function watchKeys(container, model) {
  const nodeAt = (index) => container.querySelector(`tr:nth-child(${index + 1})`)
  const watched = [1, 4]
    .filter((index) => index < model.rows.length)
    .map((index) => ({ id: model.rows[index].id, node: nodeAt(index) }))
  return () => {
    for (const { id, node } of watched) {
      const index = model.rows.findIndex((row) => row.id === id)
      const isKeyed = index < 0 ? !node.isConnected : node === nodeAt(index)
      if (!isKeyed) throw new Error(`Row ${id} and its node have parted: the list is not keyed.`)
    }
  }
}
