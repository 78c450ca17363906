import { join } from 'node:path'
import { bundle } from './bundle.js'
import { evaluate, sourceOf } from './evaluate.js'
import { chord, clicks, typing } from './input.js'
import { until } from './until.js'

const FINDER = join(import.meta.dirname, 'finder.js')

function textTest(wanted, exact) {
  if (wanted instanceof RegExp) return { source: wanted.source, flags: wanted.flags }
  return wanted === undefined ? undefined : { wanted, exact }
}

/**
 * A way to find nodes, with Playwright's names. Actions wait for the first match, and use the real
 * mouse and keyboard. `frame` is the selector of the iframe to look in.
 */
export class Locator {
  #tab
  #steps
  #frame

  constructor(tab, steps = [], frame = undefined) {
    this.#tab = tab
    this.#steps = steps
    this.#frame = frame
  }

  #with(step) {
    return new Locator(this.#tab, [...this.#steps, step], this.#frame)
  }

  locator = (selector) => this.#with({ by: 'css', selector })
  nth = (index) => this.#with({ by: 'index', index })
  first = () => this.nth(0)
  last = () => this.nth(-1)
  visible = () => this.#with({ by: 'visible' })
  getByText = (text, { exact } = {}) => this.#with({ by: 'text', text: textTest(text, exact) })
  getByLabel = (text, { exact } = {}) => this.#with({ by: 'label', text: textTest(text, exact) })
  getByPlaceholder = (text) => this.#with({ by: 'placeholder', text: textTest(text) })
  getByRole = (role, { name, exact } = {}) =>
    this.#with({ by: 'role', role, text: textTest(name, exact) })

  /** Calls `callback(nodes, argument)` in the page, with the nodes that match now. */
  async evaluateAll(callback, argument) {
    const nodes = `__finder.find(${JSON.stringify(this.#steps)})`
    const call = `(${sourceOf(callback)})(${nodes}, ${JSON.stringify(argument)})`
    const guarded = `window.__finder ? Promise.all([${call}]) : null`
    const result = await evaluate(this.#tab, guarded, this.#frame)
    if (result) return result[0]
    const finder = await bundle(FINDER, 'production', 'iife')
    await evaluate(this.#tab, `(() => { ${finder} })()`, this.#frame)
    return this.evaluateAll(callback, argument)
  }

  #until(attempt, timeout) {
    return until(JSON.stringify(this.#steps), attempt, timeout)
  }

  /** Waits for a match, and calls `callback(node, argument)` in the page. */
  async evaluate(callback, argument) {
    const onFirst = `async ([node], argument) => node && Promise.allSettled([
      (async () => (${sourceOf(callback)})(node, argument))().catch((error) => { throw String(error) })])`
    const [{ value, reason }] = await this.#until(() => this.evaluateAll(onFirst, argument))
    if (reason) throw new Error(reason)
    return value
  }

  count = () => this.evaluateAll((nodes) => nodes.length)
  all = async () => Array.from({ length: await this.count() }, (_, index) => this.nth(index))
  allTextContents = () => this.evaluateAll((nodes) => nodes.map((node) => node.textContent))
  isVisible = () => this.evaluateAll(([node]) => __finder.isVisible(node))
  isDisabled = () => this.evaluate((node) => node.matches(':disabled'))
  isChecked = () => this.evaluate((node) => node.checked)
  textContent = () => this.evaluate((node) => node.textContent)
  innerText = () => this.evaluate('(node) => node.innerText')
  innerHTML = () => this.evaluate((node) => node.innerHTML)
  inputValue = () => this.evaluate((node) => node.value)
  getAttribute = (name) => this.evaluate((node, name) => node.getAttribute(name), name)
  boundingBox = () => this.evaluate((node) => node.getBoundingClientRect())
  focus = () =>
    this.evaluate((node) => {
      // WebKit's driver gives the focus to each frame that it looks into.
      window.focus()
      node.focus()
    })
  blur = () => this.evaluate((node) => node.blur())
  scrollIntoViewIfNeeded = () => this.evaluate((node) => node.scrollIntoView({ block: 'nearest' }))

  /** `state` is 'visible', 'hidden', 'attached' or 'detached'. */
  async waitFor({ state = 'visible', timeout } = {}) {
    const measure = /tached$/.test(state) ? this.count : this.visible().count
    const isWanted = state === 'visible' || state === 'attached'
    await this.#until(async () => (await measure()) > 0 === isWanted, timeout)
  }

  /** Where to point, once the node can be reached and has stopped moving. */
  async #point() {
    const measure = async () => {
      const [x, y] = await this.evaluateAll(([node]) => __finder.pointOn(node))
      if (!this.#frame) return [x, y]
      const frame = await new Locator(this.#tab).locator(this.#frame).boundingBox()
      return [Math.round(frame.x + x), Math.round(frame.y + y)]
    }
    return this.#until(async () => {
      const point = await measure()
      return `${point}` === `${await measure()}` && point
    })
  }

  hover = async () => this.#tab.act([['move', await this.#point()]])
  click = async (options) => this.#tab.act(clicks(await this.#point(), options))
  dblclick = () => this.click({ count: 2 })
  check = async () => (await this.isChecked()) || this.click()
  uncheck = async () => (await this.isChecked()) && this.click()

  async dragTo(target) {
    const [from, to] = [await this.#point(), await target.#point()]
    await this.#tab.act([
      ['move', from],
      ['press', 'left', 1],
      ['move', to],
      ['release', 'left', 1],
    ])
  }

  async press(keys) {
    await this.focus()
    await this.#tab.act(chord(keys))
  }

  async pressSequentially(text) {
    await this.focus()
    await this.#tab.act(typing(text))
  }

  async fill(text) {
    await this.waitFor()
    await this.evaluate((node, text) => __finder.fill(node, text), text)
  }

  /** Takes a value, a label, `{ label }`, or a list of those. */
  selectOption = (wanted) => this.evaluate((node, wanted) => __finder.choose(node, wanted), wanted)

  setInputFiles = ({ buffer, ...file }) =>
    this.evaluate((node, file) => __finder.upload(node, file), { ...file, bytes: [...buffer] })
}
