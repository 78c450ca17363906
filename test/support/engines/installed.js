// Which browser engines this machine has, and which of them a run uses.
import { existsSync, readdirSync } from 'node:fs'
import { browserPath, findProgram, NO_BROWSER } from '../../../scripts/chromium.js'

const MINI_BROWSERS = ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0']

function findMiniBrowser() {
  if (!existsSync('/usr/lib')) return undefined
  const architectures = readdirSync('/usr/lib').filter((name) => name.includes('-linux-'))
  return ['/usr/libexec', '/usr/lib', ...architectures.map((name) => `/usr/lib/${name}`)]
    .flatMap((folder) => MINI_BROWSERS.map((name) => `${folder}/${name}/MiniBrowser`))
    .find((path) => existsSync(path))
}

/** For each engine, the programs that it needs, and how to get them. */
export const ENGINES = {
  chromium: { programs: { browser: browserPath }, advice: NO_BROWSER },
  firefox: {
    programs: { browser: findProgram(['firefox-esr', 'firefox'], process.env.FIREFOX_PATH) },
    advice:
      'No Firefox was found. Install it (on Debian: apt-get install firefox-esr), ' +
      'or set FIREFOX_PATH to its executable.',
  },
  webkit: {
    programs: {
      browser: findMiniBrowser(),
      driver: findProgram(['WebKitWebDriver']),
      display: findProgram(['Xvfb']),
    },
    advice:
      'No WebKitGTK was found. Install it (on Debian: apt-get install webkit2gtk-driver xvfb).',
  },
}

export const isInstalled = (engine) => Object.values(ENGINES[engine].programs).every(Boolean)

/** The engines that `BROWSERS` names, such as `firefox,webkit`, or else all. */
export function chosenEngines() {
  const all = Object.keys(ENGINES)
  const names = process.env.BROWSERS?.toLowerCase().match(/[^\s,]+/g) ?? all
  const unknown = names.find((name) => !all.includes(name))
  if (unknown) throw new Error(`BROWSERS names "${unknown}", but takes only ${all.join(', ')}.`)
  return all.filter((name) => names.includes(name))
}
