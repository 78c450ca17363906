/** @jsxImportSource preact */
// biome-ignore-all lint/a11y: Every contender renders the same, customary benchmark markup.
import { Component, render } from 'preact'
import { actionsFor, without } from './immutable-rows.js'

class Row extends Component {
  select = () => this.props.onSelect(this.props.row.id)
  remove = () => this.props.onRemove(this.props.row.id)

  shouldComponentUpdate({ row, selected }) {
    return row !== this.props.row || selected !== this.props.selected
  }

  render({ row, selected }) {
    return (
      <tr class={selected ? 'selected' : undefined}>
        <td class="id">{row.id}</td>
        <td class="label">
          <a onClick={this.select}>{row.label}</a>
        </td>
        <td class="remove">
          <a onClick={this.remove}>
            <span class="icon" aria-hidden="true" />
          </a>
        </td>
        <td class="rest" />
      </tr>
    )
  }
}

class Table extends Component {
  state = { rows: [], selectedId: 0 }
  setRows = (change) => this.setState(({ rows }) => ({ rows: change(rows) }))
  select = (selectedId) => this.setState({ selectedId })
  remove = (id) => this.setRows((rows) => without(rows, id))

  componentDidMount() {
    this.props.expose(this.setRows)
  }

  render(_, { rows, selectedId }) {
    return (
      <table>
        <tbody>
          {rows.map((row) => (
            <Row
              key={row.id}
              row={row}
              selected={row.id === selectedId}
              onSelect={this.select}
              onRemove={this.remove}
            />
          ))}
        </tbody>
      </table>
    )
  }
}

export function start(container) {
  let actions
  render(
    <Table
      expose={(setRows) => {
        actions = actionsFor(setRows)
      }}
    />,
    container,
  )
  return actions
}
