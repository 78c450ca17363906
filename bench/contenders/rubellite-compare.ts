import { A, component, each, SPAN, TABLE, TBODY, TD, TR } from 'rubellite'
import { starterOf, store } from './rubellite-store.js'

// Each row compares itself with the selected id, as most people would first write it.
const Table = component('Table')
  .state('selected_id', 0)
  .render(({ state }) =>
    TABLE(
      TBODY(
        each(store.rows, (row) =>
          TR(
            { class: { selected: state.selected_id === row.id } },
            TD.id(row.id),
            TD.label(
              A(row.label).on('click', () => {
                state.selected_id = row.id
              }),
            ),
            TD.remove(
              A(SPAN.icon({ aria: { hidden: true } })).on('click', () => store.remove(row)),
            ),
            TD.rest(),
          ),
        ),
      ),
    ),
  )

export const start = starterOf(Table)
