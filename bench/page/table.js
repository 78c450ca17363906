import { checkMarkup, watchKeys } from './check.js'
import { nextFrame, timeLayout, timeScript } from './clock.js'
import { append, clear, OPERATIONS, replace } from './operations.js'

/** Starts a contender, and returns the commands that the runner sends to its page. */
export function drive(start) {
  const container = document.querySelector('main')
  const model = { rows: [], selectedId: 0 }
  let app = start(container)

  async function step(plan, size, isProfiled = false) {
    const checkKeys = watchKeys(container, model)
    const action = plan(model, app, size)
    gc({ type: 'minor' })
    if (isProfiled) console.profile()
    const script = await timeScript(action)
    if (isProfiled) console.profileEnd()
    const layout = timeLayout()
    // In the same task, so that a library that put off its work fails.
    checkMarkup(container, model)
    checkKeys()
    return { script, total: script + layout }
  }

  async function resize(size) {
    const missing = size - model.rows.length
    if (missing > 0) await step(append, missing)
    else if (missing < 0) await step(size ? replace : clear, size)
  }

  /** Brings the table to where an operation starts. */
  async function prepare({ name, fills }, size, collect) {
    // Updated labels would grow from sample to sample.
    if (name === 'update' && model.rows[0]?.label.endsWith('!')) await resize(0)
    // With no row alive, a forced collection would discard rows' shapes and the code made for them.
    await resize(fills ? model.rows.length || 10 : size)
    collect?.()
    if (fills) await resize(0)
  }

  const operationNamed = (name) => OPERATIONS.find((operation) => operation.name === name)

  return {
    resize,

    /** Runs an operation for the optimizer's sake, without layout. */
    async rehearse({ name }) {
      const operation = operationNamed(name)
      container.hidden = true
      await prepare(operation, 1000)
      for (let run = 0; run < operation.repeats; run++) await step(operation.plan, 1000)
    },

    /** One sample of an operation, in milliseconds. A hidden table costs no layout. */
    async sample({ name, size, isHidden = false, isProfiled = false }) {
      const operation = operationNamed(name)
      const { plan, repeats } = operation
      container.hidden = isHidden
      await prepare(operation, size, gc)
      await nextFrame()
      const mean = { script: 0, total: 0 }
      for (let run = 0; run < repeats; run++) {
        const { script, total } = await step(plan, size, isProfiled)
        mean.script += script / repeats
        mean.total += total / repeats
      }
      // Nothing needs a table that has outgrown the usual size, and painting it is slow.
      if (!isHidden && model.rows.length > 1000) await resize(0)
      await nextFrame()
      return mean
    },

    /** Leaves only the contender's own data on the heap. No step can follow. */
    forgetModel() {
      model.rows = null
    },

    unmount() {
      app.unmount()
      app = undefined
      if (container.firstChild) throw new Error('Unmounting left nodes behind.')
    },

    mount() {
      // Laying the table out is slow, and adds nothing to the heap.
      container.hidden = true
      app = start(container)
      checkMarkup(container, model)
    },
  }
}
