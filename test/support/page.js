import { mount } from 'rubellite'

export const warnings = []
export const uncaught = []
const shown = []

/** The warnings so far. Any that a test leaves untaken fail it. */
export const takeWarnings = () => warnings.splice(0)

/** The errors reported as uncaught so far. Any that a test leaves untaken fail it. */
export const takeUncaught = () => uncaught.splice(0)

const { setImmediate } = globalThis

/** Waits until every microtask has run, also under fake timers. */
export const flush = () => new Promise((resolve) => setImmediate(resolve))

/** Mounts into a new container in the page, and returns the container. */
export function show(content, tagName = 'div') {
  const container = document.body.appendChild(document.createElement(tagName))
  shown.push(container)
  mount(content, container)
  return container
}

export function unmount(container) {
  mount(null, container).unmount()
}

export function unmountAll() {
  for (const container of shown.splice(0)) {
    unmount(container)
    container.remove()
  }
}

/** The text that is not hidden. */
export function visibleText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  return node.style?.display === 'none' ? '' : [...node.childNodes].map(visibleText).join('')
}

/** A promise with its `resolve` and `reject`. */
export function deferred() {
  const handle = {}
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }))
  return handle
}
