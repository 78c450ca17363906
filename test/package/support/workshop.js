import { spawnSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../../../scripts/project.js'

const BUILD_INPUTS = [
  '.gitignore',
  'LICENSE',
  'README.md',
  'docs',
  'package-lock.json',
  'package.json',
  'scripts',
  'src',
  'template',
  'tsconfig.json',
]

/** Runs a command and gives its output. A failure throws with all that it printed. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  if (status === 0) return stdout
  throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`)
}

/** Runs a module in plain Node, from an app's folder, and gives the JSON that it prints. */
export function runModule(app, code) {
  return JSON.parse(run(app, process.execPath, '--input-type=module', '--eval', code))
}

/**
 * A temporary folder in which a copy of the project is committed, built and packed, so that the
 * checkout's own dist/ is left alone.
 */
export function createWorkshop() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rubellite-package-')))
  const project = join(folder, 'project')
  return {
    gitUrl: `git+${pathToFileURL(project)}`,

    /** Gives the tarball's path. */
    pack() {
      for (const path of BUILD_INPUTS) {
        cpSync(join(root, path), join(project, path), { recursive: true })
      }
      const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
      run(project, 'git', 'init')
      run(project, 'git', 'add', '.')
      run(project, 'git', ...author, 'commit', '--no-gpg-sign', '--message', 'Copy')
      symlinkSync(join(root, 'node_modules'), join(project, 'node_modules'), 'junction')
      run(project, 'npm', 'pack', '--pack-destination', folder)
      const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'))
      return join(folder, tarball)
    },

    /** Installs the package in an empty folder, and gives that folder. */
    install(name, ...sources) {
      const app = join(folder, name)
      mkdirSync(app)
      writeFileSync(join(app, 'package.json'), '{ "type": "module" }')
      run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...sources)
      return app
    },

    remove: () => rmSync(folder, { recursive: true }),
  }
}
