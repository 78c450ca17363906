import { writeFile } from 'node:fs/promises'
import { callOf, evaluate } from './evaluate.js'
import { chord, typing } from './input.js'
import { Locator } from './locator.js'
import { matches } from './site.js'
import { until } from './until.js'

/** `page.click(selector)` is `page.locator(selector).click()`, and so on. */
const SHORTCUTS = [
  ...['check', 'click', 'dblclick', 'fill', 'focus', 'hover', 'press', 'selectOption', 'uncheck'],
  ...['getAttribute', 'innerHTML', 'innerText', 'inputValue', 'isVisible', 'textContent'],
]

/**
 * The part of Playwright's page that our tests use, for any engine. An engine gives only a `tab`:
 * `run(source, frame?)`, `act(actions)`, `resize(size)`, `screenshot()` and `close()`.
 */
export function createPage(tab, site) {
  const { locator, getByLabel, getByPlaceholder, getByRole, getByText } = new Locator(tab)
  const run = (callback, argument) => evaluate(tab, callOf(callback, argument))

  /** Loads a document by script, since drivers disagree on when a navigation is over. */
  async function load(start, { waitUntil = 'load' } = {}) {
    await run(`void setTimeout(() => ${start}, 0, document.isLeaving = true)`)
    const hasArrived = (isEarly) =>
      !document.isLeaving && (isEarly || document.readyState === 'complete')
    await until('the page to load', () => run(hasArrived, waitUntil === 'commit'), 90_000)
  }

  async function goto(path, options) {
    const { href, hash } = new URL(path, site.origin)
    const start = `location.assign(${JSON.stringify(href)})`
    const isSameDocument = hash && (await run('location.href')).split('#')[0] === href.split('#')[0]
    await (isSameDocument ? run(start) : load(start, options))
  }

  const shortcuts = SHORTCUTS.map((name) => [
    name,
    (selector, ...args) => locator(selector)[name](...args),
  ])

  return {
    ...Object.fromEntries(shortcuts),
    ...{ locator, getByLabel, getByPlaceholder, getByRole, getByText },
    frameLocator: (selector) => new Locator(tab, [], selector),
    evaluate: run,
    $eval: (selector, ...args) => locator(selector).evaluate(...args),
    $$eval: (selector, ...args) => locator(selector).evaluateAll(...args),
    title: () => run('document.title'),

    goto,
    reload: (options) => load('location.reload()', options),
    waitForFunction: (callback, argument) =>
      until(`${callback}`, () => run(`(async () => !!(await ${callOf(callback, argument)}))()`)),
    waitForSelector: (selector, options) => locator(selector).waitFor(options),
    waitForURL: (pattern) =>
      until(pattern, async () => matches(pattern, await run('location.href'))),

    keyboard: {
      press: (keys) => tab.act(chord(keys)),
      type: (text) => tab.act(typing(text)),
      insertText: (text) => run((text) => document.execCommand('insertText', false, text), text),
    },
    setViewportSize: tab.resize,
    screenshot: async ({ path }) => writeFile(path, await tab.screenshot()),
    /** A session of the DevTools protocol, in Chromium only. */
    devtools: tab.devtools,

    origin: site.origin,
    /** The path and query of each request so far. */
    requests: site.requests,
    /** `handler` gets each request whose path fits, with `continue()`, `fulfill({…})` and `abort()`. */
    route: (pattern, handler) => void site.routes.push({ pattern, handler }),
    /** Runs before the scripts of each later document. */
    addInitScript: (callback, argument) => void site.scripts.push(callOf(callback, argument)),
  }
}
