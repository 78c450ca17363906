// @vitest-environment node
import { connect, load, rest } from 'rubellite/data'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { bodyOf, reply, start } from './support/http.js'
import { Todo, titles, todo } from './support/models.js'

afterEach(() => vi.unstubAllGlobals())

describe('options', () => {
  test('map server scopes and methods to endpoints', async () => {
    const { requests } = await start((request, response) =>
      reply(response, 200, request.url.includes('shout') ? '"A!"' : [todo(2, 'a'), todo(1, 'b')]),
    )
    const found = await load(() => Todo.search('a&b'))
    expect([titles(found), await load(() => found.at(0).shout(3))]).toEqual([['a', 'b'], 'A!'])
    expect(requests).toEqual([
      'GET /api/todos/search?args%5B%5D=a%26b',
      'GET /api/todos/2/shout?args%5B%5D=3',
    ])
  })

  test('override paths, headers, envelopes and paging', async () => {
    const posted = []
    const handler = async (request, response) => {
      const page = Number(request.url.at(-1)) || 1
      if (request.method === 'GET') {
        return reply(response, 200, { data: [todo(page, `p${page}`)], more: page < 2 && '?page=2' })
      }
      posted.push(request.headers.authorization, await bodyOf(request))
      reply(response, 201, { data: { id: 9 } })
    }
    const { requests } = await start(handler, {
      path: ({ model }) => `/v2/${model}.json`,
      headers: async () => ({ Authorization: 'Bearer x' }),
      wrap: ({ title }) => ({ data: { title } }),
      unwrap: (body) => body.data,
      next: (body) => body.more,
    })
    expect(await load(() => titles(Todo.all()))).toEqual(['p1', 'p2'])
    expect((await Todo.create({ title: 'a' })).record.id).toBe(9)
    expect(posted).toEqual(['Bearer x', { data: { title: 'a' } }])
    expect(requests.at(-1)).toBe('POST /api/v2/todos.json')
  })

  test.each([
    ['/api', 'secret'],
    ['https://other.test/api', null],
  ])('send the CSRF token to its own origin only: %s', async (base, token) => {
    vi.stubGlobal('document', {
      baseURI: 'https://app.test/page',
      location: { origin: 'https://app.test' },
      querySelector: () => ({ getAttribute: () => 'secret' }),
    })
    const fetch = vi.fn(async () => Response.json({ id: 1 }))
    connect(rest(base, { fetch }))
    await Todo.create({ title: 'a' })
    expect(fetch.mock.calls[0][1].headers.get('x-csrf-token')).toBe(token)
  })
})
