import fc from 'fast-check'
import { component } from 'rubellite'
import { route } from 'rubellite/router'
import { expect, test } from 'vitest'
import { deferred, flush, unmount } from '../support/page.js'
import { open, page, withEachHistory } from './support.js'

const SEED = 5

const awkward = fc.constantFrom(...'./%?#&=+:*\\, é', '..', '%2F', '%25', '%2e', '__proto__')
const text = (minLength) =>
  fc.oneof(
    fc.string({ unit: 'binary', minLength }),
    fc.string({ unit: awkward, minLength, maxLength: 3 }),
  )

withEachHistory((open) => {
  test('href then match gives the same params and query', async () => {
    const path = '/p/:one/:two/*rest'
    const params = fc.record({
      one: text(1),
      two: text(1),
      rest: fc.array(text(1), { minLength: 1 }),
    })
    const query = fc.dictionary(text(0), fc.oneof(text(0), fc.array(text(0), { minLength: 2 })))
    const routes = [route(path, { mounts: page('Page') })]
    const { App: Writer } = open('/', routes)
    fc.assert(
      fc.property(params, query, (params, query) => {
        const href = Writer.href({ path, params, query })
        const { App, root } = open(href.replace(/^#/, ''), routes)
        expect(App.current.params).toEqual(params)
        expect(new Map(Object.entries(App.current.query))).toEqual(new Map(Object.entries(query)))
        unmount(root)
      }),
      { seed: SEED, numRuns: 200 },
    )
  })
})

test('any string is answered, inside the app', async () => {
  const {
    App,
    url,
    text: shown,
  } = open('/app', [route('*', { mounts: page('Any') })], { base: '/app' })
  await fc.assert(
    fc.asyncProperty(text(0), text(0), async (start, end) => {
      await App.navigate(start + end)
      expect(url()).toMatch(/^\/app\/(?!\/)/)
      expect(shown()).toBe('Any')
    }),
    { seed: SEED, numRuns: 300 },
  )
})

const step = fc.oneof(
  fc.record({
    go: fc.constantFrom('fast', 'slow', 'moved', 'refused'),
    id: fc.nat(2),
    replace: fc.boolean(),
  }),
  fc.record({ release: fc.nat() }),
  fc.record({ move: fc.constantFrom('back', 'forward') }),
)

test('after any interleaving, URL and page agree and belong to the last navigation', async () => {
  const Page = component('Page')
    .param('location')
    .render(({ params }) => params.location.pathname)
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 14 }), async (steps) => {
      const gates = []
      const wait = () => gates[gates.push(deferred()) - 1].promise
      const to = (name) => route(`${name}/:id`, { mounts: Page })
      const { App, root, history, url, text } = open('/fast/0', [
        to('fast'),
        to('slow').on('enter', wait).on('leave', wait),
        to('moved').on('enter', (t) => wait().then(() => t.replace(`/slow/${t.params.id}`))),
        to('refused').on('enter', (t) => wait().then(t.cancel)),
      ])
      const navigations = []
      let expected = url()
      for (const { go, id, replace, release, move } of steps) {
        if (go) {
          expected = go === 'refused' ? text() : `/${go === 'moved' ? 'slow' : go}/${id}`
          navigations.push(App.navigate(`/${go}/${id}`, { replace }))
        } else if (move) {
          history[move]()
          expected = url()
        } else gates.splice(release % gates.length, 1)[0]?.resolve()
        await flush()
      }
      while (gates.length) {
        gates.pop().resolve()
        await flush()
      }
      await Promise.all(navigations)
      expect([url(), text(), App.current.pending]).toEqual([expected, expected, false])
      unmount(root)
    }),
    { seed: SEED, numRuns: 200 },
  )
})
