/** @jsxImportSource react */
// biome-ignore-all lint/a11y: Every contender renders the same, customary benchmark markup.
import { memo, useCallback, useImperativeHandle, useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { actionsFor, without } from './immutable-rows.js'

const Row = memo(({ row, selected, onSelect, onRemove }) => (
  <tr className={selected ? 'selected' : undefined}>
    <td className="id">{row.id}</td>
    <td className="label">
      <a onClick={() => onSelect(row.id)}>{row.label}</a>
    </td>
    <td className="remove">
      <a onClick={() => onRemove(row.id)}>
        <span className="icon" aria-hidden="true" />
      </a>
    </td>
    <td className="rest" />
  </tr>
))

function Table({ actions }) {
  const [rows, setRows] = useState([])
  const [selectedId, setSelectedId] = useState(0)
  const remove = useCallback((id) => setRows((old) => without(old, id)), [])
  // Outside an event, React would leave the render to a later task. Clicks need no such help.
  useImperativeHandle(actions, () => actionsFor((change) => flushSync(() => setRows(change))), [])
  return (
    <table>
      <tbody>
        {rows.map((row) => (
          <Row
            key={row.id}
            row={row}
            selected={row.id === selectedId}
            onSelect={setSelectedId}
            onRemove={remove}
          />
        ))}
      </tbody>
    </table>
  )
}

export function start(container) {
  const actions = { current: null }
  flushSync(() => createRoot(container).render(<Table actions={actions} />))
  return actions.current
}
