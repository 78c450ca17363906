import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
]

/** The program at `chosenPath`, or else the first on `PATH` with one of these names. */
export function findProgram(names, chosenPath) {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const candidates = chosenPath
    ? [chosenPath]
    : folders.flatMap((folder) => names.map((name) => join(folder, name)))
  return candidates.find((path) => existsSync(path))
}

export const browserPath = findProgram(NAMES, process.env.CHROME_PATH)

/** No updates, telemetry or other traffic of the browser's own, and no host but this one. */
export const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--no-pings',
  '--no-proxy-server',
]

export const NO_BROWSER =
  'No Chromium or Chrome was found. Install one (on Debian: apt-get install chromium), ' +
  'or set CHROME_PATH to its executable.'

export function launchBrowser(args = []) {
  if (!browserPath) throw new Error(NO_BROWSER)
  return chromium.launch({
    executablePath: browserPath,
    args: [...OFFLINE_FLAGS, ...args],
  })
}
