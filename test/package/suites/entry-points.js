import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript-5'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../../scripts/project.js'
import { runModule } from '../support/workshop.js'

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const entries = Object.keys(exports)
  .filter((path) => path !== './package.json')
  .map((path) => `rubellite${path.slice(1)}`)

/** Peers that an entry imports at once. What they do on import is their own business. */
const PEERS = { 'rubellite/testing': '@testing-library/preact' }

const IN_STANDALONE = ['rubellite', 'rubellite/router', 'rubellite/embed']

/** `exports/rubellite-router.txt` lists the names of `rubellite/router`. Types end in `:type`. */
function listedNames(entry) {
  if (entry.startsWith('rubellite/standalone/data')) {
    return [...IN_STANDALONE, 'rubellite/data'].flatMap(listedNames).sort()
  }
  if (entry.startsWith('rubellite/standalone')) return IN_STANDALONE.flatMap(listedNames).sort()
  const file = new URL(`../exports/${entry.replaceAll('/', '-')}.txt`, import.meta.url)
  return readFileSync(file, 'utf8').trim().split(/\s+/).sort()
}

function declaredNames(app, entry) {
  const options = { module: ts.ModuleKind.Preserve, noLib: true, types: [] }
  const { resolvedModule } = ts.resolveModuleName(entry, join(app, 'main.ts'), options, ts.sys)
  const program = ts.createProgram([resolvedModule.resolvedFileName], options)
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(resolvedModule.resolvedFileName))
  return checker.getExportsOfModule(module).map(({ name }) => name)
}

/** Imports a module in plain Node. Gives its names, and what it read of a DOM or changed. */
function importWatched(app, specifier) {
  return runModule(
    app,
    `import { Component, options } from 'preact'
    // Node defines some globals only when they are first read.
    for (const name of Object.getOwnPropertyNames(globalThis)) globalThis[name]
    const touched = []
    for (const name of ['window', 'document', 'location', 'history', 'customElements', 'HTMLElement']) {
      Object.defineProperty(globalThis, name, { get: () => void touched.push(name) })
    }
    const shared = { globalThis, options, Component: Component.prototype, Object: Object.prototype }
    const members = () => new Map(Object.entries(shared).flatMap(([owner, object]) =>
      Object.getOwnPropertyNames(object).map((key) =>
        [owner + '.' + key, Object.getOwnPropertyDescriptor(object, key).value])))
    const before = members()
    const names = Object.keys(await import(${JSON.stringify(specifier)}))
    for (const [name, value] of members()) {
      if (!before.has(name) || !Object.is(before.get(name), value)) touched.push(name)
    }
    console.log(JSON.stringify({ names, touched }))`,
  )
}

export function entryPoints(built) {
  describe.each(entries)('%s', (entry) => {
    const peer = PEERS[entry]
    let app

    beforeAll(() => {
      app = peer ? built.workshop.install('with-peer', built.tarball, peer) : built.app
    })

    test('exports exactly the listed names', () => {
      const { names } = importWatched(app, entry)
      const types = declaredNames(app, entry).filter((name) => !names.includes(name))
      expect([...names, ...types.map((name) => `${name}:type`)].sort()).toEqual(listedNames(entry))
    })

    test('touches no DOM, global or Preact option when it is imported', () => {
      const { touched } = importWatched(app, entry)
      const byPeer = peer ? importWatched(app, peer).touched : []
      expect(touched.filter((name) => !byPeer.includes(name))).toEqual([])
    })
  })

  test('an import that does touch them is noticed', () => {
    const meddler = 'data:text/javascript,typeof document; globalThis.added = 1'
    expect(importWatched(built.app, meddler).touched).toEqual(['document', 'globalThis.added'])
    expect(importWatched(built.app, 'preact/hooks').touched).toContain('options.diffed')
  })
}
