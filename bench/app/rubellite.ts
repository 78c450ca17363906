import { component, each, INPUT, LI, mount, observable, SPAN, typed, UL } from 'rubellite'
import { Link, route, router } from 'rubellite/router'

interface Item {
  id: number
  label: string
}

const state = observable({ rows: [] as Item[] })

const Row = component('Row')
  .param('row', typed<Item>())
  .render(({ params: { row } }) =>
    LI(
      INPUT().bind(row, 'label'),
      Link(`/items/${row.id}`, { active_class: 'current' }, row.id),
      SPAN(() => row.label.length),
    ),
  )

const Items = component('Items').render(() =>
  UL(
    each(
      () => state.rows,
      (row) => Row({ row }),
    ),
  ),
)

export function start(container: Element, rows: Item[]) {
  state.rows = rows
  mount(router(route('/', { mounts: Items }, route('items/:id')))(), container)
  return {
    replace(next: Item[]): void {
      state.rows = next
    },
    update(): void {
      state.rows.forEach((row, index) => {
        if (index % 10 === 0) row.label += ' !!!'
      })
    },
    swap(low: number, high: number): void {
      const [first, second] = [state.rows[low], state.rows[high]]
      Object.assign(state.rows, { [low]: second, [high]: first })
    },
  }
}
