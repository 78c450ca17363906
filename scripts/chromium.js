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

function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env
  const candidates = CHROME_PATH
    ? [CHROME_PATH]
    : PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return candidates.find((path) => existsSync(path))
}

export const browserPath = findBrowser()

export const NO_BROWSER =
  'No Chromium or Chrome was found. Install one (on Debian: apt-get install chromium), ' +
  'or set CHROME_PATH to its executable.'

export function launchBrowser(args = []) {
  if (!browserPath) throw new Error(NO_BROWSER)
  return chromium.launch({
    executablePath: browserPath,
    args: ['--disable-gpu', '--disable-quic', ...args],
  })
}
