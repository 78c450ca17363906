// Follows docs/guide.md as a reader would: runs its commands, writes its files and uses the page.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { browserPath } from '../../../scripts/chromium.js'
import { root } from '../../../scripts/project.js'
import { openWindow, PATIENCE, serve, submit } from '../support/running-app.js'
import { run } from '../support/workshop.js'

const SECTIONS = readFileSync(join(root, 'docs/guide.md'), 'utf8')
  .split(/^## /m)
  .map((text) => ({
    title: text.split('\n')[0],
    blocks: Array.from(text.matchAll(/^```(\w*).*\n([\s\S]*?)^```/gm), (match) => match.slice(1)),
  }))
  .filter(({ blocks }) => blocks.length)

/** The guide only shows these, as what a command wrote. */
const GENERATED = ['src/main.ts', 'src/models/book.ts']
const SETTINGS = ['npm_config_prefer_offline=true', 'npm_config_audit=false', 'NO_COLOR=1']

/** A terminal and an editor. */
class Desk {
  output = ''

  constructor(folder) {
    this.folder = folder
  }

  async type(line) {
    // Each block of commands comes after the reader has stopped the last one's server.
    await this.server?.interrupt()
    this.server = undefined
    const [command, ...args] = line.split(' ')
    if (command === 'cd') this.folder = resolve(this.folder, args[0])
    else if (/^npm (start|run dev)$/.test(line)) this.server = await serve(this.folder, args)
    else this.output += run(this.folder, 'env', ...SETTINGS, 'sh', '-c', line)
  }

  save(sample) {
    const [, path, text] = /^\/\/ (\S+)\n(.*)/s.exec(sample)
    const file = join(this.folder, path)
    if (GENERATED.includes(path)) return expect(text).toBe(readFileSync(file, 'utf8'))
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  }

  /** Reads what the app says of Rubellite's docs, and gives whether the file is there. */
  pointsToSummary() {
    const [path] = /[\w/]+llms\.txt/.exec(readFileSync(join(this.folder, 'AGENTS.md'), 'utf8'))
    return existsSync(join(this.folder, path))
  }
}

const see = (page, text) => page.getByText(text, { exact: true }).waitFor()

async function addBook(page, title) {
  await page.getByLabel('Title').fill(title)
  await page.getByRole('button', { name: 'Add' }).click()
}

/** Waits for the page's script, whose last step is to renew the session. */
async function visit(page, url) {
  const renewed = page.waitForResponse(/\/api\/auth\/get-session/)
  await page.goto(url)
  await renewed
}

async function signUp(page, url, Name) {
  await visit(page, url)
  await submit(page, 'Sign up', { Name, Email: `${Name}@example.com`, Password: 'long enough' })
  await see(page, Name)
}

/** What the guide promises at the end of each section. */
const OUTCOMES = {
  async 'Make an app'({ desk, page }) {
    await page.goto(desk.server.url)
    await see(page, 'Clicks: 0')
    expect(desk.pointsToSummary()).toBe(true)
  },
  'Write a component': ({ page }) => see(page, 'Emma by Jane Austen'),
  async 'Add state and events'({ page }) {
    await see(page, '1 to read')
    await addBook(page, 'Emma')
    await see(page, '2 to read')
    await page.getByLabel('Middlemarch').check()
    await see(page, '1 to read')
  },
  async 'Add routes'({ desk, page }) {
    await page.getByRole('link', { name: 'Middlemarch' }).click()
    await page.getByRole('heading', { name: 'Middlemarch' }).waitFor()
    await page.goBack()
    await page.getByRole('heading', { name: 'Reading list' }).waitFor()
    await page.goto(`${desk.server.url}/books/99`)
    await see(page, 'There is no such page')
  },
  'Test and build'({ desk }) {
    expect(desk.output).toMatch(/Tests\s+1 passed/)
    expect(existsSync(join(desk.folder, 'dist/index.html'))).toBe(true)
  },
  async 'Add a server'({ desk, page }) {
    await signUp(page, desk.server.url, 'owner')
    expect(desk.pointsToSummary()).toBe(true)
  },
  // Its test runs in the last section.
  'Say who may do what': () => {},
  async 'Show live data'({ desk, page, other }) {
    const club = `${desk.server.url}/club`
    await expect
      .poll(async () => (await fetch(club)).text(), PATIENCE)
      .toContain('to see the books')
    await signUp(other, desk.server.url, 'member')
    for (const window of [page, other]) await visit(window, club)
    await addBook(page, 'Emma')
    await see(other, '1 to read')
    expect(await other.getByLabel('Emma').isDisabled()).toBe(true)
    await page.getByLabel('Emma').check()
    for (const window of [page, other]) await see(window, '0 to read')
    expect(await (await other.request.get(club)).text()).toContain('Emma</label>')
  },
  async 'Run it in production'({ desk, other }) {
    expect(desk.output).toMatch(/Tests\s+6 passed/)
    await signUp(other, desk.server.url, 'newcomer')
    await other.goto(`${desk.server.url}/club`)
    await see(other, 'Emma')
  },
}

export function guide(built) {
  test.skipIf(!browserPath)('its steps lead to what it says', { timeout: 600_000 }, async () => {
    expect(SECTIONS.map(({ title }) => title)).toEqual(Object.keys(OUTCOMES))
    // A folder where the package is installed stands for the clone.
    const desk = new Desk(built.app)
    const [page, other] = [
      await (await openWindow()).newPage(),
      await (await openWindow()).newPage(),
    ]
    for (const { title, blocks } of SECTIONS) {
      desk.output = ''
      for (const [language, text] of blocks) {
        if (language !== 'sh') desk.save(text)
        else for (const line of text.trim().split('\n')) await desk.type(line)
      }
      await OUTCOMES[title]({ desk, page, other })
    }
  })
}
