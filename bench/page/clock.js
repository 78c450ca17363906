/** Lets the browser paint, so that it does not do so during another page's turn. */
export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))

/** Runs an action and the microtasks in which libraries render. No timer or frame gets a turn. */
export async function timeScript(action, turns = 4) {
  const start = performance.now()
  action()
  for (let turn = 0; turn < turns; turn++) await undefined
  return performance.now() - start
}

export function timeLayout() {
  const start = performance.now()
  document.body.getBoundingClientRect()
  return performance.now() - start
}
