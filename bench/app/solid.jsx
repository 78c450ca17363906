import { batch, createSelector, createSignal, For } from 'solid-js'
import { render } from 'solid-js/web'
import { swapped } from '../contenders/immutable-rows.js'
import { follow } from './follow.js'

function withSignal(row) {
  const [label, setLabel] = createSignal(row.label)
  return { id: row.id, label, setLabel }
}

function Row(props) {
  const { id, label, setLabel } = props.row
  return (
    <li>
      <input value={label()} onInput={(event) => setLabel(event.currentTarget.value)} />
      <a
        href={`/items/${id}`}
        class={props.isCurrent ? 'current' : undefined}
        aria-current={props.isCurrent ? 'page' : undefined}
        onClick={props.onFollow}
      >
        {id}
      </a>
      <span>{label().length}</span>
    </li>
  )
}

export function start(container, first) {
  const [rows, setRows] = createSignal(first.map(withSignal))
  const [currentId, setCurrentId] = createSignal(0)
  const onFollow = (event) => setCurrentId(follow(event))

  function drawItems() {
    const isCurrent = createSelector(currentId)
    return (
      <ul>
        <For each={rows()}>
          {(row) => <Row row={row} isCurrent={isCurrent(row.id)} onFollow={onFollow} />}
        </For>
      </ul>
    )
  }

  render(drawItems, container)
  return {
    replace: (next) => setRows(next.map(withSignal)),
    update: () =>
      batch(() => {
        rows().forEach(({ setLabel }, index) => {
          if (index % 10 === 0) setLabel((label) => `${label} !!!`)
        })
      }),
    swap: (low, high) => setRows(swapped(rows(), low, high)),
  }
}
