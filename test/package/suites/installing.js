import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { expect, test } from 'vitest'
import { root, tsc } from '../../../scripts/project.js'
import { samplesIn } from '../../types/support/sources.js'
import { run, runModule } from '../support/workshop.js'

const happyDom = pathToFileURL(createRequire(import.meta.url).resolve('happy-dom'))

/** Runs code that mounts a button in `#app`, and gives the page's text before and after a click. */
function textsAroundClick(app, code) {
  return runModule(
    app,
    `import { Window } from '${happyDom}'
    globalThis.document = new Window().document
    document.body.innerHTML = '<div id="app"></div>'
    const print = console.log
    console.log = () => {}
    ${code}
    const before = document.body.textContent
    document.querySelector('button').click()
    setTimeout(() => print(JSON.stringify([before, document.body.textContent])))`,
  )
}

const COUNTER = `
  const { BUTTON, mount, observable } = await import('rubellite')
  const state = observable({ count: 0 })
  mount(BUTTON(() => state.count).on('click', () => state.count++), '#app')`

export function installing(built) {
  test('the tarball holds the build, the manual and little else', () => {
    expect(readdirSync(join(built.app, 'node_modules/rubellite')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
    ])
  })

  test('publint has nothing to say', async () => {
    const tarball = new Uint8Array(readFileSync(built.tarball)).buffer
    expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([])
  })

  test('installed from the tarball, it renders', () => {
    expect(textsAroundClick(built.app, COUNTER)).toEqual(['0', '1'])
  })

  test('installed from a git URL, it renders', () => {
    const app = built.workshop.install('from-git', built.workshop.gitUrl)
    expect(textsAroundClick(app, COUNTER)).toEqual(['0', '1'])
  })

  test.each([
    ['7', tsc],
    ['5.9', join(root, 'node_modules/typescript-5/bin/tsc')],
  ])("the README's first example compiles after `tsc --init` in %s, and runs", (name, compiler) => {
    const folder = join(built.app, `readme-${name}`)
    mkdirSync(folder)
    const [code] = Object.values(samplesIn('README.md')[0].files)
    writeFileSync(join(folder, 'main.ts'), code)
    run(folder, process.execPath, compiler, '--init')
    run(folder, process.execPath, compiler)
    expect(textsAroundClick(folder, `await import('./main.js')`)).toEqual(['0+', '5+'])
  })
}
