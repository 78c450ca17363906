import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../../../scripts/chromium.js'

export const PATIENCE = { timeout: 60_000 }

/** Runs one of an app's scripts until it prints a URL. `stop()` gives its exit code, and `interrupt()` is Ctrl+C. */
export async function serve(app, args, settings) {
  const { NODE_ENV, TEST, VITEST, DATABASE_URL, ...env } = process.env
  const child = spawn('npm', args, {
    cwd: app,
    env: { ...env, NO_COLOR: '1', HOST: '127.0.0.1', PORT: '0', ...settings },
    detached: true,
  })
  const exited = once(child, 'exit')
  // npm, its shell and the script are one group.
  onTestFinished(
    () => child.exitCode === null && !child.signalCode && process.kill(-child.pid, 'SIGKILL'),
  )
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const url = () => /http:\/\/(127\.0\.0\.1|localhost):\d+(?=\/?\n)/.exec(output)?.[0]
  await expect.poll(() => url() ?? child.exitCode ?? undefined, PATIENCE).toBeDefined()
  if (!url()) throw new Error(output)
  return {
    url: url(),
    stop: async () => child.kill('SIGTERM') && (await exited)[0],
    interrupt: async () => process.kill(-child.pid, 'SIGINT') && (await exited),
  }
}

export async function openWindow() {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const context = await browser.newContext()
  context.setDefaultTimeout(PATIENCE.timeout)
  const errors = []
  context.on('weberror', (error) => errors.push(error.error().message))
  onTestFinished(() => expect(errors).toEqual([]))
  return context
}

/** Fills the form of that name, once it takes input. */
export async function submit(page, name, fields) {
  await page.getByRole('link', { name }).click()
  await page.getByRole('heading', { name }).waitFor()
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text)
  await page.getByRole('button', { name }).click()
}
