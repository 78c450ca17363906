/** @jsxImportSource preact */
import { Component, render } from 'preact'
import { actionsFor } from '../contenders/immutable-rows.js'
import { follow } from './follow.js'

class Row extends Component {
  edit = (event) => this.props.onEdit(this.props.row.id, event.currentTarget.value)

  shouldComponentUpdate({ row, isCurrent }) {
    return row !== this.props.row || isCurrent !== this.props.isCurrent
  }

  render({ row, isCurrent, onFollow }) {
    return (
      <li>
        <input value={row.label} onInput={this.edit} />
        <a
          href={`/items/${row.id}`}
          class={isCurrent ? 'current' : undefined}
          aria-current={isCurrent ? 'page' : undefined}
          onClick={onFollow}
        >
          {row.id}
        </a>
        <span>{row.label.length}</span>
      </li>
    )
  }
}

class Items extends Component {
  state = { rows: this.props.rows, currentId: 0 }
  setRows = (change) => this.setState(({ rows }) => ({ rows: change(rows) }))
  edit = (id, label) =>
    this.setRows((rows) => rows.map((row) => (row.id === id ? { id, label } : row)))
  follow = (event) => this.setState({ currentId: follow(event) })

  componentDidMount() {
    this.props.expose(this.setRows)
  }

  render(_, { rows, currentId }) {
    return (
      <ul>
        {rows.map((row) => (
          <Row
            key={row.id}
            row={row}
            isCurrent={row.id === currentId}
            onEdit={this.edit}
            onFollow={this.follow}
          />
        ))}
      </ul>
    )
  }
}

export function start(container, rows) {
  let actions
  const expose = (setRows) => {
    actions = actionsFor(setRows)
  }
  render(<Items rows={rows} expose={expose} />, container)
  return actions
}
