// Drives WebKitGTK by plain WebDriver, on a display of its own. `page.js` says what a tab must do.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { callOf } from './evaluate.js'
import { until } from './until.js'

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
}

const ACTIONS = {
  move: ([x, y]) => ({ type: 'pointerMove', x, y, duration: 0 }),
  press: () => ({ type: 'pointerDown', button: 0 }),
  release: () => ({ type: 'pointerUp', button: 0 }),
  keyDown: (key) => ({ type: 'keyDown', value: KEYS[key] ?? key }),
  keyUp: (key) => ({ type: 'keyUp', value: KEYS[key] ?? key }),
}

/** WebDriver takes a list for each device, and plays them in step. */
function byDevice(actions) {
  const steps = actions.map(([name, ...args]) => ACTIONS[name](...args))
  return ['key', 'pointer']
    .filter((type) => steps.some((step) => step.type.startsWith(type)))
    .map((type) => ({
      type,
      id: type,
      actions: steps.map((step) => (step.type.startsWith(type) ? step : { type: 'pause' })),
    }))
}

/** Runs in the page. The driver releases every button as the left one, so the others are imitated. */
function imitateClick([[x, y], name]) {
  const button = name === 'middle' ? 1 : 2
  const init = { button, clientX: x, clientY: y, bubbles: true, cancelable: true, composed: true }
  const node = document.elementFromPoint(x, y)
  for (const type of ['mousedown', 'mouseup', 'auxclick'])
    node.dispatchEvent(new MouseEvent(type, init))
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) })
  const { value } = await response.json()
  if (!response.ok) throw new Error(`WebDriver: ${value.error}. ${value.message}`)
  return value
}

async function startDriver(programs) {
  const home = mkdtempSync(join(tmpdir(), 'rubellite-webkit-'))
  const screen = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1600x1200x24']
  const display = spawn(programs.display, screen, { stdio: ['ignore', 'pipe', 'ignore'] })
  const [number] = await once(display.stdout, 'data')
  const port = await freePort()
  const driver = spawn(programs.driver, [`--port=${port}`, '--host=127.0.0.1'], {
    stdio: 'ignore',
    // In a group of its own, which the browser's processes join, so that all can be ended.
    detached: true,
    env: {
      PATH: process.env.PATH,
      HOME: home,
      LANG: 'C.UTF-8',
      DISPLAY: `:${Number(`${number}`)}`,
      GIO_USE_PROXY_RESOLVER: 'dummy',
      GSETTINGS_BACKEND: 'memory',
      NO_AT_BRIDGE: '1',
    },
  })
  function stop() {
    process.off('exit', stop)
    if (driver.exitCode === null) process.kill(-driver.pid, 'SIGKILL')
    display.kill()
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }
  process.on('exit', stop)
  const url = `http://127.0.0.1:${port}`
  await until('WebKitWebDriver to start', () => request('GET', `${url}/status`))
  return { url, stop }
}

export async function launchWebKit(_engine, programs) {
  const { url, stop } = await startDriver(programs)
  const { sessionId } = await request('POST', `${url}/session`, {
    capabilities: {
      alwaysMatch: {
        pageLoadStrategy: 'none',
        timeouts: { script: 120_000 },
        'webkitgtk:browserOptions': { binary: programs.browser, args: ['--automation'] },
      },
    },
  })
  const send = (method, path, body) => request(method, `${url}/session/${sessionId}${path}`, body)
  const post = (path, body) => send('POST', path, body)
  const execute = (source) => post('/execute/sync', { script: `return ${source}`, args: [] })

  // A session has one current window and frame, so commands take turns.
  const firstWindow = await send('GET', '/window')
  let currentWindow = firstWindow
  let queue = Promise.resolve()
  function inWindow(handle, command) {
    const result = queue.then(async () => {
      if (currentWindow !== handle) await post('/window', { handle })
      currentWindow = handle
      return command()
    })
    queue = result.catch(() => {})
    return result
  }

  async function runInFrame(source, selector) {
    await post('/frame', { id: await post('/element', { using: 'css selector', value: selector }) })
    try {
      return await execute(source)
    } finally {
      await post('/frame', { id: null })
    }
  }

  function act(actions) {
    const { move, press = 'left' } = Object.fromEntries(actions)
    if (press !== 'left') return execute(callOf(imitateClick, [move, press]))
    return post('/actions', { actions: byDevice(actions) })
  }

  async function resize({ width, height }) {
    const [extraWidth, extraHeight] = await execute(
      '[outerWidth - innerWidth, outerHeight - innerHeight]',
    )
    await post('/window/rect', { width: width + extraWidth, height: height + extraHeight })
  }

  async function newTab() {
    const { handle } = await inWindow(firstWindow, () => post('/window/new', { type: 'window' }))
    const inTab = (command) => inWindow(handle, command)
    return {
      run: (source, frame) => inTab(() => (frame ? runInFrame(source, frame) : execute(source))),
      act: (actions) => inTab(() => act(actions)),
      resize: (size) => inTab(() => resize(size)),
      screenshot: async () => Buffer.from(await inTab(() => send('GET', '/screenshot')), 'base64'),
      close: () => inTab(() => send('DELETE', '/window')),
    }
  }
  return { newTab, close: stop }
}
