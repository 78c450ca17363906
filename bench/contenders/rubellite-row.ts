import { A, component, SPAN, TD, TR, typed } from 'rubellite'
import type { Item } from './rubellite-store.js'

export const Row = component('Row')
  .param('row', typed<Item>())
  .param('selected', Boolean)
  .fires('select')
  .fires('remove')
  .render(({ params, fire }) =>
    TR(
      { class: { selected: params.selected } },
      TD.id(params.row.id),
      TD.label(A(params.row.label).on('click', () => fire('select'))),
      TD.remove(A(SPAN.icon({ aria: { hidden: true } })).on('click', () => fire('remove'))),
      TD.rest(),
    ),
  )
