import { spawn } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { zipProject } from '../../../playground/documents/project.js'
import { generated } from '../../../playground/site/generated.js'
import { findStep } from '../../../playground/tour/tour.js'
import { browserPath, launchBrowser } from '../../../scripts/chromium.js'
import { writeNewFiles } from '../../../src/cli/files.js'
import { run } from '../support/workshop.js'

const PATIENCE = { timeout: 60_000 }

/** Starts an app's own Vite, and gives its URL. */
async function serve(app) {
  const { NODE_ENV, ...env } = process.env
  const args = ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1']
  const vite = spawn(process.execPath, args, { cwd: app, env: { ...env, NO_COLOR: '1' } })
  onTestFinished(() => vite.kill())
  let output = ''
  vite.stdout.on('data', (text) => (output += text))
  const url = () => /http:\S+\//.exec(output)?.[0]
  await expect.poll(url, PATIENCE).toBeDefined()
  return url()
}

export function scaffolding(built) {
  test('a new app with a generated component installs, passes its tests and builds', () => {
    const app = join(built.app, '../made-app')
    run(built.app, 'npx', '--no', 'rubellite', 'new', app)
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
    run(app, 'npx', '--no', 'rubellite', 'generate', 'component', 'user_card')
    expect(run(app, 'npm', 'test', '--', '--no-color')).toMatch(/Tests\s+2 passed/)

    run(app, 'npm', 'run', 'build')
    const assets = join(app, 'dist/assets')
    const script = readFileSync(
      join(
        assets,
        readdirSync(assets).find((name) => name.endsWith('.js')),
      ),
      'utf8',
    )
    expect(script).toContain('Clicks: ')
    expect(script).not.toMatch(/__rubellite|exports more than components/)
  })

  test.skipIf(!browserPath)('that app takes edits with the package pre-bundled', async () => {
    const app = join(built.app, '../made-app')
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    await page.goto(await serve(app), PATIENCE)
    await page.click('button')

    const file = join(app, 'src/components/counter.ts')
    const edited = readFileSync(file, 'utf8').replace('Clicks', '日本🙂')
    writeFileSync(file, `import { trace } from 'rubellite/devtools'\n${edited}trace(Counter)\n`)
    await expect.poll(() => page.textContent('button'), PATIENCE).toBe('日本🙂: 1')
  })

  test('a project from the playground installs, builds and runs', async () => {
    const files = {
      ...findStep('saving').files,
      'main.ts': `import './look/style.css'\n${findStep('saving').files['main.ts']}await import('./late.ts')`,
      'late.ts': `const name = '日本'\ndocument.body.append(name)`,
      'look/style.css': 'p { color: rgb(1, 2, 3) }',
    }
    const { zip } = zipProject('Zoë’s </title> & co', files, {
      packed: await generated['generated/package.bin'](),
      versions: JSON.parse(await generated['generated/versions.json']()),
    })
    writeNewFiles(join(built.app, '..'), unzipSync(zip))
    const app = join(built.app, '../zoe-s-title-co')
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund')
    run(app, 'npm', 'test')
    run(app, 'npm', 'run', 'build')
    if (!browserPath) return

    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    await page.goto(await serve(app), PATIENCE)
    const style = await page.getByText('2 left').evaluate((node) => {
      const { color, fontFamily } = getComputedStyle(node)
      return { color, fontFamily }
    })
    expect(style).toEqual({ color: 'rgb(1, 2, 3)', fontFamily: 'system-ui, sans-serif' })
    await page.getByText('日本').waitFor()
    expect(await page.title()).toBe('Zoë’s </title> & co')
  })

  test('a refusal is a message and a failing exit code', () => {
    expect(() => run(built.app, 'npx', '--no', 'rubellite', 'new', '.')).toThrow(
      // npm may add lines of its own. A stack trace would be ours.
      /^rubellite: "\." is not empty[^\n]*\n(?!\s+at )/m,
    )
  })
}
