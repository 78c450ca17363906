import m from 'mithril'
import { actionsFor, without } from './immutable-rows.js'

// `m.mount` would wait for the next frame, so each change calls the renderer itself.
export function start(container) {
  let rows = []
  let selectedId = 0

  function setRows(change) {
    rows = change(rows)
    draw()
  }

  function select(id) {
    selectedId = id
    draw()
  }

  const remove = (id) => setRows((old) => without(old, id))

  const drawRow = ({ id, label }) =>
    m('tr', { key: id, class: id === selectedId ? 'selected' : undefined }, [
      m('td.id', id),
      m('td.label', m('a', { onclick: () => select(id) }, label)),
      m('td.remove', m('a', { onclick: () => remove(id) }, m('span.icon[aria-hidden=true]'))),
      m('td.rest'),
    ])

  const draw = () => m.render(container, m('table', m('tbody', rows.map(drawRow))))

  draw()
  return actionsFor(setRows)
}
