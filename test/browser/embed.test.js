import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as core from 'rubellite'
import * as embed from 'rubellite/embed'
import * as router from 'rubellite/router'
import { expect, inject } from 'vitest'
import { root } from '../../scripts/project.js'
import { test, textOf } from './embed/site.js'

test('the example works as it is written, under a strict policy', async ({ open, errors }) => {
  const response = await fetch(`${inject('origin')}/examples/embed/`)
  expect(await response.text()).toBe(readFileSync(join(root, 'examples/embed/index.html'), 'utf8'))
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'self';/)

  const page = await open('/examples/embed/')
  for (const name of ['Huila', 'Guji', 'Guji']) await page.getByText(`Add ${name}`).click()
  await textOf(page, '[data-component=Basket]').toMatch(/^1 × Huila\s+2 × Guji\s+€39.50$/)
  expect(await page.getByText('Sold out').isDisabled()).toBe(true)

  await page.getByLabel('4 of 5').click()
  await textOf(page, '#thanks').toBe('Thank you for rating it 4 of 5.')
  expect(await page.getByText('★').count()).toBe(4)

  await page.getByText('A lazy island').scrollIntoViewIfNeeded()
  await page.getByLabel('Cups').fill('3')
  await page.getByText('Use 45 g of coffee.').waitFor()
  expect(errors).toEqual([])
})

test.for([
  ['/rubellite.js', 1],
  ['/min/rubellite.js', 0],
])('%s holds three entries, and warns %i times', async ([file, warnings], { visit, problems }) => {
  const page = await visit('<main></main>', () => {})
  const names = await page.evaluate(async (path) => {
    const library = await load(path)
    const { component, html, mount, router, route, Link } = library
    const About = component('About').param('age', Number)
    const App = router(
      { history: 'hash' },
      route('/', { mounts: component('Home').render(() => Link('/about', 'About')) }),
      route('about', { mounts: About.render(() => html`<h1 style=${{ margin: 0 }}>Us</h1>`) }),
    )
    mount(App(), 'main')
    return Object.keys(library)
  }, file)
  expect(names.sort()).toEqual([core, router, embed].flatMap(Object.keys).sort())
  await page.click('a')
  await textOf(page, 'h1').toBe('Us')
  expect(problems.splice(0)).toEqual(
    Array(warnings).fill(expect.stringContaining('About: param "age" is required')),
  )
})

test('the policy of these tests does refuse inline script', async ({ visit, errors }) => {
  const page = await visit('<script>document.title = "Ran"</script>', () => {})
  expect(await page.title()).toBe('Site')
  await expect.poll(() => errors).toEqual([expect.stringContaining('Content Security Policy')])
  errors.length = 0
})
