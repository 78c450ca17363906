import { A, component, each, SPAN, TABLE, TBODY, TD, TR } from 'rubellite'
import { starterOf, store } from './rubellite-store.js'

const Table = component('Table').render(() =>
  TABLE(
    TBODY(
      each(store.rows, (row) =>
        TR(
          { class: { selected: store.selection.has(row) } },
          TD.id(row.id),
          TD.label(A(row.label).on('click', () => store.select(row))),
          TD.remove(A(SPAN.icon({ aria: { hidden: true } })).on('click', () => store.remove(row))),
          TD.rest(),
        ),
      ),
    ),
  ),
)

export const start = starterOf(Table)
