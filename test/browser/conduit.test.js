import { join } from 'node:path'
import { expect } from 'vitest'
import { places, temporaryFolder } from '../server/support/databases.js'
import { spawnServer } from '../server/support/processes.js'
import { test } from '../support/browser.js'

const MAIN = join(import.meta.dirname, '../server/support/examples-main.js')
const PASSWORD = 'long enough'
const MARKDOWN = `## Steeping

**Hot** water. <img src=x onerror="alert(1)"> [Go](javascript:alert(1))`

/** Starts Conduit, on PostgreSQL if there is one, and gives its address. */
async function launch() {
  const { address } = await places[process.env.DATABASE_URL ? 'PostgreSQL' : 'SQLite']()
  const { url } = await spawnServer([MAIN, temporaryFolder()], {
    [process.env.DATABASE_URL ? 'DATABASE_URL' : 'DATABASE_FILE']: address,
    BETTER_AUTH_SECRET: crypto.randomUUID(),
  })
  return `${url}/examples/conduit`
}

const texts = (page, selector) => expect.poll(() => page.locator(selector).allInnerTexts())
const press = (page, text) => page.click(`button:has-text("${text}")`)
const follow = (page, text) => page.getByRole('link', { name: text, exact: true }).first().click()
const TITLES = '.article-preview h1'
const COMMENTS = '.card:not(.comment-form) .card-block'

async function submit(page, button, fields) {
  await page.locator(`button:enabled:has-text("${button}")`).waitFor()
  for (const [name, text] of Object.entries(fields)) await page.fill(`main [name="${name}"]`, text)
  await press(page, button)
}

async function register(page, username) {
  await submit(page, 'Sign up', { username, email: `${username}@example.com`, password: PASSWORD })
  await page.locator('.banner').waitFor()
}

async function publish(page, title, tags) {
  await follow(page, 'New Article')
  for (const tag of tags) {
    await page.getByPlaceholder('Enter tags').fill(tag)
    await page.keyboard.press('Enter')
  }
  await submit(page, 'Publish Article', { title, description: 'In brief', body: MARKDOWN })
  await page.locator('.article-content').waitFor()
}

/** Sends writes as the page's user, past the app's own forms. Gives the status. */
async function write(page, home, ...writes) {
  const data = { key: crypto.randomUUID(), writes: writes.map((one) => ({ links: {}, ...one })) }
  return (await page.request.post(`${home}/rubellite/v1/write`, { data })).status()
}

test('two users write, follow, favorite and comment', { timeout: 240_000 }, async ({ open }) => {
  const home = await launch()
  await fetch(`${home}/`)
  const [ada, ben] = [await open(`${home}/register`), await open(`${home}/?feed=following`)]
  expect(ben.url()).toBe(`${home}/login`)
  const source = await ben.getByRole('link', { name: 'Source' }).evaluate(({ href }) => href)
  expect(await (await fetch(source)).text()).toContain('src/server/rules.ts')
  await register(ada, 'ada')
  await follow(ben, 'Need an account?')
  await submit(ben, 'Sign up', { username: 'ada', email: 'ben@example.com', password: PASSWORD })
  await texts(ben, '.error-messages').toEqual(['name has already been taken'])
  await register(ben, 'ben')

  // Articles arrive in an open page, and equal titles get slugs of their own.
  await publish(ada, 'Thé & <b>cake</b>?', ['tea', 'a/b 100%'])
  expect(decodeURI(ada.url())).toBe(`${home}/article/thé-b-cake-b`)
  await publish(ada, 'Thé & <b>cake</b>?', ['tea'])
  expect(decodeURI(ada.url())).toMatch(/\/thé-b-cake-b-\w{6}$/)
  await follow(ada, 'Edit Article')
  await ada.click('.tag-list .tag-pill i')
  await submit(ada, 'Publish Article', { title: '  ' })
  await texts(ada, '.error-messages').toEqual(['title must not be blank'])
  await ada.getByPlaceholder('Enter tags').fill('coffee')
  await submit(ada, 'Publish Article', { title: 'Coffee' })
  await texts(ben, TITLES).toEqual(['Coffee', 'Thé & <b>cake</b>?'])
  await texts(ben, '.sidebar .tag-pill').toEqual(['coffee', 'a/b 100%', 'tea'])
  await follow(ben, 'a/b 100%')
  await texts(ben, TITLES).toEqual(['Thé & <b>cake</b>?'])
  await follow(ben, 'Your Feed')
  await ben.locator('.empty-feed-message').waitFor()

  await follow(ben, 'Global Feed')
  await ben.click('.preview-link:has-text("Coffee")')
  await texts(ben, '.article-content :is(h2, strong)').toEqual(['Steeping', 'Hot'])
  await texts(ben, '[aria-live]').toEqual(['Coffee · Conduit'])
  expect(await ben.locator('.article-content :is(img, [href^=javascript])').count()).toBe(0)
  await press(ben, 'Follow ada')
  await ben.click('.btn-outline-primary:has-text("Favorite Article (0)")')
  await texts(ben, '.article-meta button').toEqual(['Unfollow ada', '♥ Unfavorite Article (1)'])
  for (const page of [ada, ben]) {
    await page.getByPlaceholder('Write a comment...').fill(page === ada ? 'Well?' : '<i>Good</i>')
    await press(page, 'Post Comment')
    await texts(ben, COMMENTS).toContain('Well?')
  }
  await texts(ada, COMMENTS).toEqual(['<i>Good</i>', 'Well?'])
  await ada.click('.mod-options .ion-trash-a')
  await texts(ben, COMMENTS).toEqual(['<i>Good</i>'])

  const served = await (await fetch(ada.url())).text()
  expect(served).toMatch(/<title>Coffee · Conduit<\/title>.*<strong>Hot<\/strong>.*&lt;i>Good/s)
  expect(served).not.toContain('@example.com')
  const takeOver = { action: 'update', model: 'articles', id: 2, values: { title: 'Mine' } }
  expect(await write(ben, home, takeOver)).toBe(403)

  await follow(ben, 'ben')
  await follow(ben, 'Favorited Articles')
  await texts(ben, TITLES).toEqual(['Coffee'])
  await follow(ben, 'Home')
  await follow(ben, 'Your Feed')
  await texts(ben, TITLES).toHaveLength(2)

  const gone = ada.url()
  await press(ada, 'Delete Article')
  await ada.waitForURL(`${home}/`)
  for (const url of [gone, `${home}/profile/nobody`, `${home}/no/such/page`]) {
    expect((await fetch(url)).status, url).toBe(404)
  }

  // No query takes a NUL, so this page fails.
  expect((await fetch(`${home}/article/%00`)).status).toBe(500)

  const { user } = await (await ada.request.get(`${home}/api/auth/get-session`)).json()
  const more = Array.from({ length: 10 }, (_, index) => ({
    action: 'create',
    model: 'articles',
    values: { title: `Note ${index}`, description: 'D', body: 'B', tags: [], author_id: user.id },
  }))
  expect(await write(ada, home, ...more)).toBe(200)
  await ben.click('.page-item:has-text("2") button')
  await texts(ben, TITLES).toEqual(['Thé & <b>cake</b>?'])
  await texts(ben, '.page-item.active').toEqual(['2'])
  expect(ben.url()).toBe(`${home}/?feed=following&page=2`)

  await follow(ada, 'Settings')
  await submit(ada, 'Update Settings', { username: 'ben' })
  await texts(ada, '.error-messages').toEqual(['name has already been taken'])
  const changes = { username: 'Ada_L', bio: 'Counts things', email: 'Lovelace@example.com' }
  await submit(ada, 'Update Settings', { ...changes, password: 'longer still', current: PASSWORD })
  await texts(ada, '.user-info :is(h1, p)').toEqual(['Ada_L', 'Counts things'])
  await texts(ben, '.author').toEqual(['Ada_L'])
  expect(await ada.getAttribute('.user-img', 'src')).toContain('default-avatar.svg')

  await follow(ada, 'Edit Profile Settings')
  await press(ada, 'Or click here to logout')
  await ada.waitForURL(`${home}/`)
  await follow(ada, 'Sign in')
  await submit(ada, 'Sign in', { email: changes.email, password: PASSWORD })
  await texts(ada, '.error-messages').toEqual(['Invalid email or password'])
  await submit(ada, 'Sign in', { password: 'longer still' })
  await texts(ada, '.navbar .nav-link').toEqual(['Home', 'New Article', 'Settings', 'Ada_L'])
})
