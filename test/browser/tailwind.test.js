import { join } from 'node:path'
import tailwindcss from '@tailwindcss/vite'
import { rubellite } from 'rubellite/vite'
import { build, mergeConfig } from 'vite'
import { expect, onTestFinished } from 'vitest'
import { test } from '../support/browser.js'
import { pageFor, temporaryApp } from '../support/temporary-app.js'

const FILES = {
  '.gitignore': 'node_modules\n',
  '.git/HEAD': 'ref: refs/heads/main\n',
  'index.html': `<link rel="stylesheet" href="/src/style.css">${pageFor('/src/main.ts')}`,
  'src/style.css': `@import './base.css';`,
  'src/base.css': `@import 'tailwindcss';\n@source '../../shared';`,
  '../shared/note.ts': 'export const note = (TAG) => TAG.line_through()',
  'src/tags.ts': `import { DIV } from 'rubellite'
    export const row = DIV.inline_flex`,
  'src/main.ts': `import { BUTTON, component, mount } from 'rubellite'
    import { row } from './tags.js'
    const Counter = component('Counter')
      .state({ count: 0 })
      .render(({ state }) =>
        row
          ._mt_2
          ['md:items_end'](BUTTON.p_1(state.count).on('click', () => state.count++)))
    mount(Counter(), '#app')`,
}

function appWith(plugins) {
  const app = temporaryApp(FILES, plugins)
  onTestFinished(app.remove)
  return app
}

test('in development, shorthand classes get their rules as they are written', async ({ open }) => {
  const app = appWith([rubellite(), tailwindcss()])
  const page = await open(await app.serve())
  const styleOf = (selector, name) =>
    expect.poll(() => page.$eval(selector, (node, name) => getComputedStyle(node)[name], name))
  await page.click('button')
  await styleOf('#app div', 'marginTop').toBe('-8px')
  await styleOf('#app div', 'display').toBe('inline-flex')

  await app.edit('src/main.ts', 'p_1', 'p_3')
  await styleOf('button', 'padding').toBe('12px')
  expect(await page.textContent('button')).toBe('1')

  // Nothing imports the new file yet.
  await page.$eval('button', (node) => node.classList.add('z-30'))
  app.write('src/new.ts', 'export const raised = (TAG) => TAG.z_30')
  await styleOf('button', 'zIndex').toBe('30')
})

test.for([
  ['before', () => [rubellite(), tailwindcss()]],
  ['after', () => [tailwindcss(), rubellite()]],
])('a build has the rules, with our plugin %s Tailwind’s', async ([, plugins]) => {
  const { output } = await build({ ...appWith(plugins()).config, build: { write: false } })
  const { source } = output.find(({ fileName }) => fileName.endsWith('.css'))
  for (const name of ['inline-flex', '-mt-2', 'md\\:items-end', 'p-1', 'line-through']) {
    expect(source).toContain(`.${name}{`)
  }
  expect(output.map(({ code }) => code).join()).not.toContain('__rubellite')
})

test.for([
  ['a path with no extension', './base'],
  ['an alias', '@styles/base.css'],
  ['a package', 'our-theme'],
])('a build has the rules when Tailwind comes through %s', async ([, from]) => {
  const app = appWith([rubellite(), tailwindcss()])
  app.write('src/style.css', `@import '${from}';`)
  app.write('node_modules/our-theme/package.json', '{ "name": "our-theme", "style": "all.css" }')
  app.write('node_modules/our-theme/all.css', `@import 'tailwindcss';`)
  const styles = { resolve: { alias: { '@styles': join(app.config.root, 'src') } } }
  const { output } = await build({ ...mergeConfig(app.config, styles), build: { write: false } })
  const { source } = output.find(({ fileName }) => fileName.endsWith('.css'))
  expect(source).toContain('.inline-flex{')
})
