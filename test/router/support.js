import { createMemoryHistory } from 'history'
import { component, DIV } from 'rubellite'
import { router } from 'rubellite/router'
import { describe } from 'vitest'
import { show } from '../support/page.js'

/** A component that shows its name, and its child in brackets. */
export const page = (name) =>
  component(name).render(({ children }) => DIV(name, children.length > 0 && ['[', children, ']']))

/** A component that shows the params that a builder declares, as JSON. */
export const probe = (builder) => builder.render(({ params }) => DIV(JSON.stringify(params)))

export function click(node, init = {}) {
  const event = new MouseEvent('click', { bubbles: true, cancelable: true, ...init })
  node.dispatchEvent(event)
  return event
}

/** Starts a new stretch of the window's history, so that earlier tests' entries lie behind it. */
function inWindow(kind, address) {
  window.history.pushState(null, '', address)
  const { location } = window
  const start = window.history.length
  return {
    history: kind,
    url: () =>
      kind === 'hash'
        ? location.hash.slice(1)
        : location.pathname + location.search + location.hash,
    entries: () => window.history.length - start + 1,
  }
}

const HISTORIES = {
  browser: (url) => inWindow('browser', url),
  hash: (url) => inWindow('hash', `/#${url}`),
  memory(url) {
    const history = createMemoryHistory({ initialEntries: [url] })
    let entries = 1
    history.listen(({ action }) => {
      if (action === 'PUSH') entries = history.index + 1
    })
    const read = ({ pathname, search, hash }) => pathname + search + hash
    return { history, url: () => read(history.location), entries: () => entries }
  },
}

export function openWith(kind) {
  /** Mounts a router at a URL. `wrap` puts something around it. */
  return (start, routes, { wrap = (app) => app, ...options } = {}) => {
    const { history, url, entries } = HISTORIES[kind](start)
    const App = router({ history, ...options }, ...routes)
    const root = show(wrap(App()))
    const href = (path) => (kind === 'hash' ? `#${path}` : path)
    return { App, root, history, url, entries, href, text: () => root.textContent }
  }
}

export const open = openWith('memory')

/** Declares the same tests for each kind of history. */
export function withEachHistory(tests) {
  describe.each(Object.keys(HISTORIES))('%s history', (kind) => tests(openWith(kind)))
}
