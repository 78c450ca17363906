import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../support/workshop.js'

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

  test('a refusal is a message and a failing exit code', () => {
    expect(() => run(built.app, 'npx', '--no', 'rubellite', 'new', '.')).toThrow(
      /failed:\nrubellite: "\." is not empty[^\n]*\n$/,
    )
  })
}
