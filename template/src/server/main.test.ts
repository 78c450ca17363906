// @vitest-environment node
import { afterAll, expect, test } from 'vitest'
import template from '../../index.html?raw'
import site from './main.js'

afterAll(site.server.close)

const request = (path: string, init?: RequestInit) =>
  site.fetch(new Request(`http://localhost${path}`, init), () => template)

test('a page is rendered for whoever is signed in', async () => {
  expect(await (await request('/')).text()).toContain('Get started')

  const { headers } = await request('/api/auth/sign-up/email', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name: 'Test', email: 'test@example.com', password: 'long enough' }),
  })
  const page = await request('/', { headers: { cookie: headers.getSetCookie().join('; ') } })
  expect(await page.text()).toContain('<h1>Your notes</h1>')
})

test('an unknown page has the status 404', async () => {
  expect((await request('/nowhere')).status).toBe(404)
})
