import { component, each, TABLE, TBODY } from 'rubellite'
import { Row } from './rubellite-row.js'
import { starterOf, store } from './rubellite-store.js'

const Table = component('Table').render(() =>
  TABLE(
    TBODY(
      each(store.rows, (row) =>
        Row({ row, selected: store.selection.has(row) })
          .on('select', () => store.select(row))
          .on('remove', () => store.remove(row)),
      ),
    ),
  ),
)

export const start = starterOf(Table)
