/** @jsxImportSource preact */
// biome-ignore-all lint/a11y: Every contender renders the same, customary benchmark markup.
import { render } from 'preact'
import { useImperativeHandle, useState } from 'preact/hooks'
import { actionsFor, without } from './immutable-rows.js'

function Row({ row, selected, onSelect, onRemove }) {
  return (
    <tr class={selected ? 'selected' : undefined}>
      <td class="id">{row.id}</td>
      <td class="label">
        <a onClick={onSelect}>{row.label}</a>
      </td>
      <td class="remove">
        <a onClick={onRemove}>
          <span class="icon" aria-hidden="true" />
        </a>
      </td>
      <td class="rest" />
    </tr>
  )
}

function Table({ actions }) {
  const [rows, setRows] = useState([])
  const [selectedId, setSelectedId] = useState(0)
  useImperativeHandle(actions, () => actionsFor(setRows), [])
  return (
    <table>
      <tbody>
        {rows.map((row) => (
          <Row
            key={row.id}
            row={row}
            selected={row.id === selectedId}
            onSelect={() => setSelectedId(row.id)}
            onRemove={() => setRows(without(rows, row.id))}
          />
        ))}
      </tbody>
    </table>
  )
}

export function start(container) {
  const actions = { current: null }
  render(<Table actions={actions} />, container)
  return actions.current
}
