import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { browserPath } from '../../../scripts/chromium.js'
import { onEachDatabase } from '../../server/support/databases.js'
import { openWindow, PATIENCE, serve, submit } from '../support/running-app.js'
import { run } from '../support/workshop.js'

const ACCOUNT = { Email: 'ada@example.com', Password: 'long enough' }

export function fullStack(built) {
  const appFolder = () => join(built.app, '../full-app')

  test('with a generated model, it installs, passes its tests and builds', () => {
    const app = appFolder()
    run(built.app, 'npx', '--no', 'rubellite', 'new', app, '--full-stack')
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
    const fields = ['title', 'due_on:date', 'created_at:datetime', 'extra:json', 'user:references']
    run(app, 'npx', '--no', 'rubellite', 'generate', 'model', 'Post', ...fields)
    expect(run(app, 'npm', 'test', '--', '--no-color')).toMatch(/Tests\s+6 passed/)
    run(app, 'npm', 'run', 'build')

    expect(readFileSync(join(app, '.env'), 'utf8')).toMatch(/^BETTER_AUTH_SECRET=[\w-]{43}\n$/)
    expect(existsSync(join(app, 'app.db')), 'a database that the tests made').toBe(false)
    run(app, 'git', 'init')
    expect(run(app, 'git', 'check-ignore', '.env', 'app.db')).toBe('.env\napp.db\n')
  })

  test('it does not start without a secret', async () => {
    const settings = { BETTER_AUTH_SECRET: '', DATABASE_FILE: ':memory:' }
    await expect(serve(appFolder(), ['start'], settings)).rejects.toThrow('BETTER_AUTH_SECRET')
  })

  onEachDatabase((createPlace, kind) => {
    test.skipIf(!browserPath)('a user signs up, out and in, and sees notes arrive', async () => {
      const { address } = await createPlace()
      const settings = { [kind === 'SQLite' ? 'DATABASE_FILE' : 'DATABASE_URL']: address }
      const { url, stop } = await serve(appFolder(), ['start'], settings)
      const context = await openWindow()
      const [page, other] = [await context.newPage(), await context.newPage()]
      await page.goto(url)
      await submit(page, 'Sign up', { Name: 'Ada', ...ACCOUNT })
      await page.getByText('Nothing here yet.').waitFor()
      await other.goto(url)
      let loads = 0
      for (const tab of [page, other]) tab.on('domcontentloaded', () => loads++)

      await page.getByLabel('New note').fill('Buy <b>tea</b>')
      await page.keyboard.press('Enter')
      await other.getByText('Buy <b>tea</b>').waitFor()
      expect(await (await context.request.get(url)).text()).toMatch(/<title>Your notes.*Buy /s)
      expect(await (await fetch(url)).text()).not.toContain('Buy ')

      await page.getByRole('button', { name: 'Sign out' }).click()
      for (const tab of [page, other]) await tab.getByText('Get started').waitFor()
      await submit(page, 'Sign in', ACCOUNT)
      await page.getByText('Buy <b>tea</b>').waitFor()
      expect(loads).toBe(0)

      expect(await stop()).toBe(0)
      await expect(fetch(url)).rejects.toThrow()
    })
  })

  test.skipIf(!browserPath)('in development, an edit keeps the state of the page', async () => {
    const app = appFolder()
    const { url } = await serve(app, ['run', 'dev', '--', '--host', '127.0.0.1'])
    const page = await (await openWindow()).newPage()
    await page.goto(`${url}/sign-in`)
    await page.locator('form button:enabled').waitFor()
    await page.getByLabel('Email').fill('kept@example.com')

    const file = join(app, 'src/pages/account.ts')
    writeFileSync(file, readFileSync(file, 'utf8').replace('New here?', 'First visit?'))
    await page.getByText('First visit?').waitFor()
    expect(await page.getByLabel('Email').inputValue()).toBe('kept@example.com')
    const served = async () => (await fetch(`${url}/sign-in`)).text()
    await expect.poll(served, PATIENCE).toContain('First visit?')
  })
}
