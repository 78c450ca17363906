// Real Rails and Django apps on loopback, from Debian's packages.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, describe, test } from 'vitest'
import { root } from '../../../scripts/project.js'

const APPS = join(root, 'test/data/backends')
const GEMS = 'railties activerecord actionpack actioncable sqlite3 jbuilder kaminari puma'
const PYTHON = '/usr/bin/python3'

/** The files of the manual's page: each block of code that starts with a comment naming a path. */
function filesOfManual() {
  const page = readFileSync(join(root, 'docs/rails.md'), 'utf8')
  const blocks = page.matchAll(/^```\w+\n((?:#|\/\/|<%#) ((?:app|public)\/\S+).*?)^```/gms)
  return [...blocks].map(([, text, path]) => [path, text])
}

const BACKENDS = {
  Rails: {
    probe: ['ruby', '-e', `%w[${GEMS}].each { |name| Gem::Specification.find_by_name(name) }`],
    prepare(folder) {
      cpSync(join(APPS, 'rails'), folder, { recursive: true })
      for (const [path, text] of filesOfManual()) {
        mkdirSync(dirname(join(folder, path)), { recursive: true })
        writeFileSync(join(folder, path), text)
      }
      return ['puma', '--environment', 'production', '--bind', 'tcp://127.0.0.1:0']
    },
  },
  Django: {
    probe: [
      PYTHON,
      '-c',
      'import importlib.util as u; assert u.find_spec("rest_framework") and u.find_spec("django_filters")',
    ],
    prepare: (folder) => [PYTHON, '-B', join(APPS, 'django/app.py'), join(folder, 'books.sqlite3')],
  },
}

function originOf(child) {
  return new Promise((resolve, reject) => {
    let output = ''
    const read = (chunk) => {
      output += chunk
      const origin = /Listening on (http:\S+)\n/.exec(output)?.[1]
      if (origin) resolve(origin)
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    child.on('error', reject)
    child.on('exit', () => reject(new Error(`The app did not start:\n${output}`)))
  })
}

/** Declares a suite against one app, whose `origin` and `folder` are there once its tests run. */
export function onBackend(name, suite) {
  const { probe, prepare } = BACKENDS[name]
  describe(name, () => {
    if (spawnSync(probe[0], probe.slice(1)).status !== 0) {
      const line = `${name} is skipped, since it is not installed`
      test(line, ({ skip }) => {
        if (process.env.CI === 'true') throw new Error(`Under CI, ${name} must be installed.`)
        console.log(`${line}. .ci/run names its packages.`)
        skip()
      })
      return
    }
    const app = {}
    let child
    beforeAll(async () => {
      app.folder = mkdtempSync(join(tmpdir(), 'rubellite-backend-'))
      const [command, ...args] = prepare(app.folder)
      child = spawn(command, args, { cwd: app.folder })
      app.origin = await originOf(child)
    }, 120_000)
    afterAll(async () => {
      if (child?.kill('SIGKILL')) await once(child, 'exit')
      rmSync(app.folder, { recursive: true, force: true })
    })
    suite(app)
  })
}
