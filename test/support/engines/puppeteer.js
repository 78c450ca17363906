// Drives Chromium and Firefox. `page.js` says what a tab must do.
import puppeteer from 'puppeteer-core'
import { OFFLINE_FLAGS } from '../../../scripts/chromium.js'

const OFFLINE_PREFERENCES = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'toolkit.telemetry.enabled': false,
}

const OPTIONS = {
  chromium: { browser: 'chrome', pipe: true, args: ['--no-sandbox', ...OFFLINE_FLAGS] },
  firefox: {
    browser: 'firefox',
    extraPrefsFirefox: {
      ...OFFLINE_PREFERENCES,
      // As for users: a sandboxed frame that hangs must not take its page with it.
      'fission.webContentIsolationStrategy': 1,
    },
  },
}

function tabOf(page) {
  async function frameAt(selector) {
    const frame = await (await page.$(selector))?.contentFrame()
    if (!frame) throw new Error(`No frame matches ${selector}.`)
    return frame
  }
  const perform = {
    move: ([x, y]) => page.mouse.move(x, y),
    press: (button, clickCount) => page.mouse.down({ button, clickCount }),
    release: (button, clickCount) => page.mouse.up({ button, clickCount }),
    // Puppeteer can hold down only the keys of a US keyboard.
    keyDown: (key) => (key < '\x80' ? page.keyboard.down(key) : page.keyboard.type(key)),
    keyUp: (key) => key < '\x80' && page.keyboard.up(key),
  }
  return {
    run: async (source, frame) => (frame ? await frameAt(frame) : page).evaluate(source),
    async act(actions) {
      // Firefox counts clicks only within one command.
      const isDouble = actions.some(([name, , count]) => name === 'press' && count === 2)
      if (isDouble) return page.mouse.click(...Object.fromEntries(actions).move, { count: 2 })
      for (const [name, ...args] of actions) await perform[name](...args)
    },
    resize: (size) => page.setViewport(size),
    screenshot: () => page.screenshot(),
    devtools: () => page.createCDPSession(),
    close: () => page.close(),
  }
}

export async function launchWithPuppeteer(engine, { browser: executablePath }) {
  const browser = await puppeteer.launch({
    ...OPTIONS[engine],
    executablePath,
    timeout: 120_000,
    networkEnabled: false,
    defaultViewport: null,
  })
  return { newTab: async () => tabOf(await browser.newPage()), close: () => browser.close() }
}
