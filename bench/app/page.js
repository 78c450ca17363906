import { nextFrame, timeLayout, timeScript } from '../page/clock.js'
import { makeRows } from '../page/data.js'
import { OPERATIONS, SIZE } from './operations.js'

const container = document.querySelector('main')

function check({ rows, currentId }) {
  const wanted = rows.map(({ id, label }) => {
    const marks = id === currentId ? 'current page' : ' '
    return `${label} /items/${id} ${marks} ${id}${label.length}`
  })
  const found = [...container.querySelectorAll('li')].map(({ children, textContent }) => {
    const [field, link] = children
    const marks = `${link.className} ${link.ariaCurrent ?? ''}`
    return `${field.value} ${link.pathname} ${marks} ${textContent}`
  })
  if (`${found}` === `${wanted}`) return
  const index = found.findIndex((row, at) => row !== wanted[at])
  throw new Error(`The page is wrong. Wanted: ${wanted.at(index)}. Found: ${found.at(index)}.`)
}

async function step(action, model) {
  gc({ type: 'minor' })
  const script = await timeScript(action, 20)
  const layout = timeLayout()
  // In the same task, so that a library that put off its work fails.
  check(model)
  return { script, total: script + layout }
}

/** Runs a contender's bundle, and returns the commands that the runner sends to its page. */
export function drive() {
  const model = { rows: [], currentId: 0 }
  history.replaceState(null, '', '/')

  return {
    /** From the start of the script, which the browser has yet to parse, to the first layout. */
    start(code) {
      model.rows = makeRows(SIZE)
      globalThis.scene = { container, rows: structuredClone(model.rows) }
      const script = Object.assign(document.createElement('script'), { text: code })
      return step(() => document.head.append(script), model)
    },

    async sample({ name }) {
      const { plan, repeats } = OPERATIONS.find((operation) => operation.name === name)
      const mean = { script: 0, total: 0 }
      for (let run = 0; run < repeats; run++) {
        await nextFrame()
        const { script, total } = await step(plan(model, globalThis.scene.app), model)
        mean.script += script / repeats
        mean.total += total / repeats
      }
      await nextFrame()
      return mean
    },
  }
}
