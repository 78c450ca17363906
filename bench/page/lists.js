import { Component, h, render } from 'preact'
import { each, LI, mount, observable, UL } from 'rubellite'
import { timeScript } from './clock.js'
import { makeRows, seededPicker } from './data.js'

function shuffled(rows) {
  const pick = seededPicker()
  const ranks = new Map(rows.map((row) => [row, pick(1e9)]))
  return rows.toSorted((a, b) => ranks.get(a) - ranks.get(b))
}

const everyOther = (rows) => rows.filter((_, index) => index % 2)

/** Each gives the list before and after. */
const CHANGES = {
  reverse: (rows) => [rows, rows.toReversed()],
  shuffle: (rows) => [rows, shuffled(rows)],
  filter: (rows) => [rows, everyOther(rows)],
  unfilter: (rows) => [everyOther(rows), rows],
}

class Row extends Component {
  shouldComponentUpdate({ row }) {
    return row !== this.props.row
  }

  render({ row }) {
    return h('li', null, row.id)
  }
}

/** Each shows some rows, and returns the function that shows others. */
const LISTS = {
  preact(container, first) {
    const toRow = (row) => h(Row, { key: row.id, row })
    const show = (rows) => render(h('ul', null, rows.map(toRow)), container)
    show(first)
    return show
  },
  each(container, first) {
    const state = observable({ rows: first })
    const draw = (row) => LI(row.id)
    mount(UL(each(() => state.rows, draw)), container)
    return (rows) => Object.assign(state, { rows })
  },
}

/** Times one change to a list that is not in the page, and so costs no layout. */
export async function sample({ list, name, size }) {
  const container = document.createElement('div')
  const [before, after] = CHANGES[name](makeRows(size))
  const show = LISTS[list](container, before)
  gc({ type: 'minor' })
  const time = await timeScript(() => show(after))
  if (container.textContent !== after.map(({ id }) => id).join('')) {
    throw new Error(`${list} shows the wrong rows after ${name}.`)
  }
  return time
}
