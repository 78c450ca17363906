import { spawnSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { root, tsc } from '../../../scripts/project.js'

/**
 * A temporary app that has the package's declarations in its `node_modules`, as a user's app does.
 * Every other package comes from the checkout, through a link one folder up.
 */
export function createApp() {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'rubellite-types-')))
  const folder = join(parent, 'app')
  const installed = join(folder, 'node_modules/rubellite')

  function write(path, text) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }

  write('package.json', '{ "type": "module" }')
  symlinkSync(join(root, 'node_modules'), join(parent, 'node_modules'), 'junction')
  cpSync(join(root, 'package.json'), join(installed, 'package.json'))
  // `npm test` checks the source itself.
  const emit = ['--noCheck', '--emitDeclarationOnly', '--outDir', join(installed, 'dist')]
  const remove = () => rmSync(parent, { recursive: true })
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...emit], { cwd: root })
  if (status === 0) return { folder, write, remove }
  remove()
  throw new Error(`Could not emit the declarations:\n${stdout}`)
}
