// biome-ignore-all lint/a11y: Every contender renders the same, customary benchmark markup.
import { batch, createSelector, createSignal, For } from 'solid-js'
import { render } from 'solid-js/web'
import { swapped, without } from './immutable-rows.js'

function withSignal(row) {
  const [label, setLabel] = createSignal(row.label)
  return { id: row.id, label, setLabel }
}

export function start(container) {
  const [rows, setRows] = createSignal([])
  const [selectedId, setSelectedId] = createSignal(0)
  const remove = (id) => setRows(without(rows(), id))

  function drawTable() {
    const isSelected = createSelector(selectedId)
    return (
      <table>
        <tbody>
          <For each={rows()}>
            {({ id, label }) => (
              <tr class={isSelected(id) ? 'selected' : undefined}>
                <td class="id">{id}</td>
                <td class="label">
                  <a onClick={[setSelectedId, id]}>{label()}</a>
                </td>
                <td class="remove">
                  <a onClick={[remove, id]}>
                    <span class="icon" aria-hidden="true" />
                  </a>
                </td>
                <td class="rest" />
              </tr>
            )}
          </For>
        </tbody>
      </table>
    )
  }

  render(drawTable, container)
  return {
    replace: (next) => setRows(next.map(withSignal)),
    append: (added) => setRows(rows().concat(added.map(withSignal))),
    update: () =>
      batch(() => {
        const list = rows()
        for (let index = 0; index < list.length; index += 10) {
          list[index].setLabel((label) => `${label} !!!`)
        }
      }),
    swap: (low, high) => setRows(swapped(rows(), low, high)),
    clear: () => setRows([]),
  }
}
