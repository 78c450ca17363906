import { h } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { A, each, SPAN, TABLE, TBODY, TD, TR } from 'rubellite'
import { render_to_string } from 'rubellite/ssr'

const rows = Array.from({ length: 1000 }, (_, id) => ({ id, label: `row <${id}>` }))
const pick = () => {}

const ourRow = (row) =>
  TR(
    TD.id(row.id),
    TD.label(A(row.label).on('click', pick)),
    TD.remove(A(SPAN.icon({ aria: { hidden: true } })).on('click', pick)),
    TD.rest(),
  )

const plainRow = (row) =>
  h(
    'tr',
    { key: row.id },
    h('td', { class: 'id' }, row.id),
    h('td', { class: 'label' }, h('a', { onClick: pick }, row.label)),
    h(
      'td',
      { class: 'remove' },
      h('a', { onClick: pick }, h('span', { class: 'icon', 'aria-hidden': 'true' })),
    ),
    h('td', { class: 'rest' }),
  )

/** Each makes its elements and renders them, as a server does for each request. The first is the baseline. */
export const contenders = {
  'preact-render-to-string': () =>
    renderToString(h('table', null, h('tbody', null, rows.map(plainRow)))),
  'render_to_string, each': () => render_to_string(TABLE(TBODY(each(rows, ourRow)))),
  'render_to_string, map': () => render_to_string(TABLE(TBODY(rows.map(ourRow)))),
}
