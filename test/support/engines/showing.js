/** Opens a blank page that shows `draw` as a block, with `initial` as the global `state`. */
export async function showing(open, initial, draw) {
  const page = await open()
  await page.evaluate(
    `window.state = R.observable(${JSON.stringify(initial)}), void R.mount(${draw}, '#app')`,
  )
  return page
}

export const stateOf = (page) => page.evaluate(() => R.snapshot(state))

export const setState = (page, changes) =>
  page.evaluate((changes) => void Object.assign(state, changes), changes)

/** The id of the focused node, or else its tag. */
export const focusIn = (page) =>
  page.evaluate(() => document.activeElement.id || document.activeElement.localName)
