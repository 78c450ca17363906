// Each side has a library of its own, and the browser's app is minified, as in production.
import { transformSync } from 'esbuild'
import { afterEach, describe, expect, test } from 'vitest'
import { digest } from '../../src/ssr/digest.js'
import { flush, visibleText } from '../support/page.js'
import { freshLibrary } from '../support/two-sides.js'

let mounted

afterEach(() => {
  mounted?.unmount()
  document.body.innerHTML = ''
})

/**
 * `app` gets the library, `is_server`, and `get`, which loads its argument. It gives the `page`, and
 * whatever else the test needs. `shown` is the text right after hydration.
 */
async function arrive(app) {
  const server = freshLibrary()
  const served = await app(server.R, true, async (value) => value)
  const { html, data } = await server.prerender(served.page)
  document.body.innerHTML = `<main>${html}</main>${data}`
  const loaded = []
  const browser = freshLibrary()
  const minified = transformSync(`var app = ${app}`, { minify: true }).code
  const get = async (value) => loaded.push(value) && value
  const own = await new Function(`${minified}; return app`)()(browser.R, false, get)
  mounted = browser.hydrate(own.page, 'main')
  const text = () => visibleText(document.body.firstChild)
  const shown = text()
  await flush()
  return { ...own, data, shown, text, loaded }
}

describe('without keys', () => {
  test('sides that render alike load once', async () => {
    const { shown, loaded } = await arrive(async (R, _, get) => {
      const [first, second] = [R.resource(() => get('a')), R.resource(() => get('b'))]
      await 'a lazy module'
      const third = R.resource(() => get('c'))
      const Row = R.component('Row')
        .param('id', Number)
        .load('text', ({ params }) => get(params.id))
        .render(({ state }) => state.text)
      return {
        page: [() => [second.value, first.value, third.value], Row({ id: 1 }), Row({ id: 2 })],
      }
    })
    expect([shown, loaded]).toEqual(['bac12', []])
  })

  test('so they do when the server has loaded more modules', async () => {
    const { shown, loaded } = await arrive(async (R, is_server, get) => {
      const first = R.resource(() => get('a'))
      await 'a lazy module'
      if (is_server) R.resource(() => get('other page'))
      return { page: () => first.value }
    })
    expect([shown, loaded]).toEqual(['a', []])
  })

  test.each([
    [
      'skips the branch that read the first',
      (R, is_server, get) => {
        const [first, second] = [R.resource(() => get('a')), R.resource(() => get('b'))]
        return { page: () => [is_server && first.value, second.value] }
      },
    ],
    [
      'reads another resource in the same place',
      (R, is_server, get) => {
        const [first, second] = ['a', 'b'].map((name) => R.resource(() => get(name)))
        return { page: () => (is_server ? first : second).value }
      },
    ],
    [
      'does so, and lacks a resource that the server has',
      (R, is_server, get) => {
        const all = (is_server ? 'sab' : 'ab').split('').map((name) => R.resource(() => get(name)))
        return { page: () => all[1].value }
      },
    ],
    [
      'passes other params',
      (R, is_server, get) => {
        const Row = R.component('Row')
          .param('filter', Object)
          .load('text', async ({ params }) => (await null) ?? get(params.filter.name))
          .render(({ state }) => state.text)
        return { page: Row({ filter: { name: is_server ? 'a' : 'b' } }) }
      },
    ],
    [
      'has another component of the same name',
      (R, is_server, get) => {
        const [A, B] = ['a', 'b'].map((name) =>
          R.component('Panel')
            .load('text', () => get(name))
            .render(({ state }) => state.text),
        )
        return { page: is_server ? A() : B() }
      },
    ],
    [
      'has other state in a store',
      (R, is_server, get) => {
        const session = R.observable({ user: { name: is_server ? 'a' : 'b' } })
        R.observable({ user: { name: 'a' } })
        const data = R.resource(() => get(session.user.name))
        return { page: () => data.value }
      },
    ],
    [
      'has other state in a store, and a look-alike with the state of the server',
      (R, is_server, get) => {
        const session = R.observable({ name: is_server ? 'a' : 'b' })
        const draft = !is_server && R.observable({ name: 'a' })
        const data = R.resource(() => get(session.name))
        return { page: () => data.value, draft }
      },
    ],
    [
      'has other state in the component',
      (R, is_server, get) => ({
        page: R.component('Search')
          .state('query', is_server ? 'a' : 'b')
          .load('text', ({ state }) => get(state.query))
          .render(({ state }) => state.text)(),
      }),
    ],
    [
      'reads the resource of another lazy module',
      async (R, is_server, get) => {
        const first = R.resource(() => get('a'))
        await 'a lazy module'
        const second = R.resource(() => get('b'))
        return { page: () => (is_server ? first : second).value }
      },
    ],
    [
      'passes another function',
      (R, is_server, get) => {
        const List = R.component('List')
          .param('fetch', Function)
          .load('text', async ({ params }) => (await null) ?? params.fetch())
          .render(({ state }) => state.text)
        return { page: List({ fetch: is_server ? () => get('a') : () => get('b') }) }
      },
    ],
    [
      'passes an instance with other contents',
      (R, is_server, get) => {
        class Filter {
          names = [is_server ? 'a' : 'b']
        }
        const List = R.component('List')
          .param('filter', Filter)
          .load('text', ({ params }) => get(params.filter.names[0]))
          .render(({ state }) => state.text)
        return { page: List({ filter: new Filter() }) }
      },
    ],
    [
      'has other state, among too much to check',
      (R, is_server, get) => {
        const rows = R.observable(
          Array.from({ length: 300 }, () => ({ name: is_server ? 'a' : 'b' })),
        )
        const data = R.resource(() => get(rows.map(({ name }) => name)[0]), { key: 'rows' })
        return { page: () => data.value }
      },
    ],
  ])('a browser that %s never shows the wrong value', async (_, app) => {
    const { shown, text, loaded } = await arrive(app)
    expect([shown, text(), loaded]).toEqual(['', 'b', ['b']])
  })
})

describe('with keys', () => {
  test('a value is found wherever, and in whatever order, it is read', async () => {
    const { shown, loaded } = await arrive((R, is_server, get) => {
      const named = (key) => R.resource(() => get(key), { key })
      const [first, second] = is_server ? [named('a'), named('b')] : [named('b'), named('a')]
      return { page: is_server ? () => [first.value, second.value] : R.P(R.B(() => first.value)) }
    })
    expect([shown, loaded]).toEqual(['b', []])
  })

  test('a component may make its own resource', async () => {
    const { shown, loaded } = await arrive((R, _, get) => {
      const Row = R.component('Row')
        .param('id', String)
        .state('data', ({ params: { id } }) => R.resource(() => get(id), { key: `row ${id}` }))
        .render(({ state }) => state.data.value)
      return { page: [Row({ id: 'a' }), Row({ id: 'b' })] }
    })
    expect([shown, loaded]).toEqual(['ab', []])
  })

  test('a key that two values share is given to neither', async () => {
    const { text, loaded } = await arrive((R, _, get) => {
      const both = ['a', 'b'].map((name) => R.resource(() => get(name), { key: 'same' }))
      return { page: both.map((one) => () => one.value) }
    })
    expect([text(), loaded]).toEqual(['ab', ['a', 'b']])
  })

  test('a key must be a string', () => {
    expect(() => freshLibrary().R.resource(() => 1, { key: ['user', 1] })).toThrow(
      'must be a string',
    )
  })
})

describe('a load that was given its value', () => {
  const app = (R, _, get) => {
    class Filters extends R.Store {
      tags = new Map([['a', { on: true }]])
      page = 1
    }
    const session = R.observable({ id: 1, profile: { id: 1, name: 'Ada' } })
    const [filters, todo] = [new Filters(), R.observable({ id: 1, title: 'Tea' })]
    const user = R.resource(() => get({ id: session.id }))
    const data = R.resource(() =>
      get([user.value.id, session.profile.name, session.token, filters.tags.get('a')?.on].join()),
    )
    return { page: () => [user.value && data.value], session, filters, todo, user, R }
  }

  test('ignores writes to anything that it did not read', async () => {
    const { session, filters, todo, R, loaded } = await arrive(app)
    for (const other of [todo, session.profile, R.observable({ id: 1 })]) other.id++
    filters.page++
    await flush()
    expect(loaded).toEqual([])
  })

  test.each([
    ['a nested field', ({ session }) => (session.profile.name = 'Bo'), '1,Bo,,true'],
    ['the object around it', ({ session }) => (session.profile = { name: 'Cy' }), '1,Cy,,true'],
    ['a field that was missing', ({ session }) => (session.token = 't'), '1,Ada,t,true'],
    ['a Map', ({ filters }) => filters.tags.clear(), '1,Ada,,'],
    ['an item of a Map', ({ filters }) => (filters.tags.get('a').on = false), '1,Ada,,false'],
    ['what another load read', ({ session }) => session.id++, '2,Ada,,true'],
    ['the value of another load', ({ user }) => (user.value.id = 5), '5,Ada,,true'],
  ])('follows %s', async (_, change, expected) => {
    const arrived = await arrive(app)
    change(arrived)
    await flush()
    expect(arrived.text()).toBe(expected)
  })

  test('follows a reload of a load whose own value stayed on the server', async () => {
    const { data, text, token, loaded } = await arrive((R, is_server, get) => {
      const token = R.resource(() => get({ text: is_server ? 'secret' : 'new' }))
      const size = R.resource(() => get(token.value.text.length))
      return { page: () => size.value, token }
    })
    expect([text(), loaded, data.includes('secret')]).toEqual(['6', [], false])
    await token.reload()
    await flush()
    expect(text()).toBe('3')
  })
})

test('values that differ have different digests', () => {
  const values = Array.from({ length: 5000 }, (_, id) => [
    { id },
    { id: `${id}` },
    [id, id % 7],
  ]).flat()
  expect(new Set(values.map((value) => digest(value))).size).toBe(values.length)
})

describe('a load that reads a context', () => {
  const app = (provide) =>
    new Function(`return (R, is_server, get) => {
      const Lang = R.context('en')
      const own = R.observable({ lang: 'fr' })
      const Text = R.component('Text')
        .load('text', () => get(Lang.value.lang ?? Lang.value))
        .render(({ state }) => state.text)
      return { own, page: R.Try(() => (${provide})(Lang, Text(), own, is_server)).while_loading('…') }
    }`)()

  test.each([
    ['a value', (Lang, text, own) => Lang.provide(own.lang, text)],
    ['state', (Lang, text, own) => Lang.provide(own, text)],
  ])('is not loaded again, and follows %s', async (_, provide) => {
    const { shown, loaded, own, text } = await arrive(app(provide))
    expect([shown, loaded]).toEqual(['fr', []])
    own.lang = 'de'
    await flush()
    expect([text(), loaded]).toEqual(['de', ['de']])
  })

  test('is not loaded again for the fallback', async () => {
    const { shown, loaded } = await arrive(app((_, text) => text))
    expect([shown, loaded]).toEqual(['en', []])
  })

  test.each([
    (Lang, text, _, is_server) => Lang.provide(is_server ? 'fr' : 'de', text),
    (Lang, text, _, is_server) => Lang.provide({ lang: is_server ? 'fr' : 'de' }, text),
    (Lang, text, _, is_server) => (is_server ? text.rescue(String) : Lang.provide('de', text)),
  ])('is loaded again if the browser provides another value (%#)', async (provide) => {
    const { shown, text } = await arrive(app(provide))
    expect([shown, text()]).toEqual(['…', 'de'])
  })
})
