import { expect, inject } from 'vitest'
import { test } from '../support/engines.js'

/** Opens a page of the example, and holds its script back until `hydrate` is called. */
async function openBeforeScript(open, path) {
  const page = await open(null)
  const requests = () => page.requests.filter((url) => url.includes('/api/'))
  let release
  const released = new Promise((resolve) => {
    release = resolve
  })
  page.route('**/ssr/main.ts', (route) => released.then(() => route.continue()))
  await page.goto(`/examples/ssr${path}`, { waitUntil: 'commit' })
  await page.waitForSelector('script[data-rubellite]', { state: 'attached' })
  async function hydrate() {
    release()
    await page.waitForSelector('script[data-rubellite]', { state: 'detached' })
  }
  return { page, requests, hydrate }
}

test('hydrates with the same nodes, no second load and no fallback, then routes', async ({
  open,
}) => {
  const { page, requests, hydrate } = await openBeforeScript(open, '/')
  await page.evaluate(() => {
    window.changes = []
    const note = (records) =>
      changes.push(...records.map(({ type, target }) => `${type} ${target.nodeName}`))
    new MutationObserver(note).observe(app, { subtree: true, childList: true, attributes: true })
  })
  await hydrate()
  expect(await page.evaluate('changes')).toEqual([])
  await page.getByText('Opal').click()
  await expect.poll(() => page.title()).toBe('About opal')
  expect([await page.textContent('.card p'), requests()]).toEqual([
    'Silica & water, and often <10% of the latter.',
    [],
  ])
})

test('keeps text that was typed before hydration, with its caret', async ({ open }) => {
  const { page, hydrate } = await openBeforeScript(open, '/')
  await page.fill('input', 'rb')
  await page.keyboard.press('ArrowLeft')
  await hydrate()
  await page.keyboard.type('u')
  expect([await page.inputValue('input'), await page.locator('h2').allTextContents()]).toEqual([
    'rub',
    ['Rubellite', 'Ruby'],
  ])
})

test('keeps early edits of every kind, and invents none', async ({ open }) => {
  const page = await open('/test/browser/ssr.html')
  const result = await page.evaluate(async () => {
    const { FORM, INPUT, OPTION, SELECT, TEXTAREA } = R
    const state = R.observable({ note: 'a', on: true, size: 1, pick: 'x', untouched: null })
    const heard = []
    const form = () =>
      FORM(
        TEXTAREA().bind(state, 'note'),
        INPUT({ type: 'checkbox' }).bind(state, 'on'),
        [1, 2].map((value) => INPUT({ type: 'radio', name: 'size', value }).bind(state, 'size')),
        SELECT(OPTION('x'), OPTION('y')).bind(state, 'pick'),
        INPUT({ type: 'range' }).bind(state, 'untouched'),
        SELECT(OPTION('first')),
      ).on('change', ({ target }) => heard.push(target.type))
    app.innerHTML = render_to_string(form())
    const [note, box, , radio, select] = app.firstChild.elements
    Object.assign(note, { value: 'typed' })
    box.click()
    radio.click()
    select.value = 'y'
    await hydrate(form(), app)
    await new Promise(requestAnimationFrame)
    return [R.snapshot(state), heard, [note.value, box.checked, radio.checked, select.value]]
  })
  expect(result).toEqual([
    { note: 'typed', on: false, size: 2, pick: 'y', untouched: null },
    ['textarea', 'checkbox', 'radio', 'select-one'],
    ['typed', false, true, 'y'],
  ])
})

test('the server answers with statuses and titles', async () => {
  const get = (path) => fetch(`${inject('origin')}/examples/ssr${path}`, { redirect: 'manual' })
  const [found, missing, moved] = await Promise.all(
    ['/gems/ruby', '/gems/glass', '/stones/ruby'].map(get),
  )
  expect([found.status, missing.status, moved.status, moved.headers.get('location')]).toEqual([
    200,
    404,
    302,
    '/examples/ssr/gems/ruby',
  ])
  expect(await found.text()).toMatch(/<title>About ruby<\/title>.*<h2>Ruby<\/h2>/s)
})
