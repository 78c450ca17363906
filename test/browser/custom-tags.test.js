// Other people's custom elements, used through `tag(name)`.
import { expect } from 'vitest'
import { setState, stateOf } from '../support/engines/showing.js'
import { inBothBuilds, test } from '../support/engines.js'

/** Runs in the page. Like most libraries' elements, it ignores a value that it already has. */
function defineList() {
  class List extends HTMLElement {
    data = 'none'
    online = false
    size = 'medium'
    width = 0
    #items = []
    get items() {
      return this.#items
    }
    set items(items) {
      if (items !== this.#items) this.title = JSON.stringify(items)
      this.#items = items
    }
    connectedCallback() {
      this.sizeAtConnection = this.size
    }
  }
  customElements.define('x-list', List)
}

async function showList(open, { isDefined = true, props }) {
  const page = await open()
  if (isDefined) await page.evaluate(defineList)
  await page.evaluate((props) => {
    window.state = R.observable(props)
    R.mount(() => R.tag('x-list')({ ...state }), '#app')
  }, props)
  const read = (...names) =>
    page.$eval('x-list', (node, names) => names.map((name) => node[name]), names)
  const attributes = () => page.$eval('x-list', (node) => node.getAttributeNames())
  return { page, read, attributes }
}

inBothBuilds((build) => {
  const props = { data: { labels: [] }, online: true, size: 'big', items: [{ n: 1 }], width: 5 }
  const names = Object.keys(props)

  test('props are properties before it is connected, and defaults when they go', async ({
    open,
  }) => {
    const { page, read, attributes } = await showList(open, { props })
    expect(await read(...names, 'sizeAtConnection')).toEqual([...Object.values(props), 'big'])
    expect(await attributes()).toEqual(['title', 'width'])
    await setState(page, { items: null, size: null })
    expect(await read('items', 'size')).toEqual([null, 'medium'])
    await page.evaluate(() => Object.keys(state).map((name) => delete state[name]))
    expect(await read(...names)).toEqual(['none', false, 'medium', [], 0])
    expect(await attributes()).toEqual(['title'])
  })

  test('an element that is defined later gets its props', async ({ open }) => {
    const { page, read, attributes } = await showList(open, { props, isDefined: false })
    expect(await attributes()).toEqual(['online', 'size', 'width'])
    await page.evaluate(defineList)
    expect(await read(...names, 'title')).toEqual([...Object.values(props), '[{"n":1}]'])
  })

  test('it is told of a change inside its state, until it leaves', async ({ open }) => {
    const { page, read } = await showList(open, { props: { items: [] } })
    await page.evaluate(() => state.items.push({ n: 1 }))
    expect(await read('title')).toEqual(['[{"n":1}]'])
    await page.evaluate(() => app.firstChild.items[0].n++)
    expect([await read('title'), await stateOf(page)]).toEqual([
      ['[{"n":2}]'],
      { items: [{ n: 2 }] },
    ])
    await page.evaluate(() => {
      window.node = app.firstChild
      R.mount(null, app)
      state.items.pop()
    })
    expect(await page.evaluate(() => node.title)).toBe('[{"n":2}]')
  })

  test('it can read a plain Map after state inside that has changed', async ({ open }) => {
    const page = await open()
    await page.evaluate(defineList)
    await page.evaluate(() => {
      window.row = R.observable({ n: 1 })
      R.mount(R.tag('x-list')({ data: new Map([['a', row]]) }), app)
    })
    await page.evaluate(() => row.n++)
    expect(await page.evaluate(() => app.firstChild.data.get('a').n)).toBe(2)
  })

  test('without properties it gets attributes, and never a handler from data', async ({
    open,
    problems,
  }) => {
    const page = await open()
    const markup = await page.evaluate(() => {
      customElements.define('x-plain', class extends HTMLElement {})
      const handlers = { onclick: 'f()', onfocusin: 'f()', ONBEGIN: 'f()', innerHTML: '<b>' }
      R.mount(
        R.tag('x-plain')({
          data: { user_id: 7 },
          'auto-play': false,
          to: ['a', 'b'],
          online: 1,
          ...handlers,
        }),
        app,
      )
      return app.innerHTML
    })
    expect(markup).toBe('<x-plain to="a,b" online="1" data-user-id="7"></x-plain>')
    const dropped = expect.arrayContaining([expect.stringContaining('dropped the prop onclick')])
    expect(problems.splice(0)).toEqual(build === 'production' ? [] : dropped)
  })

  test('prerendered, it has attributes; hydrated, it has its objects', async ({ open }) => {
    const page = await open('/test/browser/ssr.html')
    await page.evaluate(defineList)
    const found = await page.evaluate(async () => {
      const items = R.observable([1])
      const list = () => R.tag('x-list').wide({ items, size: 'big', online: true }, 'Text')
      app.innerHTML = render_to_string(list())
      const [node, markup] = [app.firstChild, app.innerHTML]
      await hydrate(list(), app)
      await items.push(2)
      return [markup, node === app.firstChild, node.title, node.size, node.online]
    })
    expect(found).toEqual([
      '<x-list class="wide" size="big" online="">Text</x-list>',
      true,
      '[1,2]',
      'big',
      true,
    ])
  })

  test.for(['hydrated', 'defined late'])(
    '%s, it keeps no attribute of an old value',
    async (kind, { open }) => {
      const page = await open('/test/browser/ssr.html')
      if (kind === 'hydrated') await page.evaluate(defineList)
      await page.evaluate(async (kind) => {
        window.state = R.observable({ size: 'big', online: true, data: 'text' })
        const list = () => R.tag('x-list')({ ...state })
        if (kind !== 'hydrated') return void R.mount(list, app)
        const { html, data } = await prerender(list)
        app.innerHTML = html + data
        await hydrate(list, app)
      }, kind)
      if (kind !== 'hydrated') await page.evaluate(defineList)
      await setState(page, { size: 'small', online: false, data: [1] })
      expect(
        await page.$eval('x-list', (node) => [node.outerHTML, node.size, node.online, node.data]),
      ).toEqual(['<x-list size="small"></x-list>', 'small', false, [1]])
    },
  )

  test('hydrated before it is defined, it is bound, and loses what only the server gave it', async ({
    open,
    problems,
  }) => {
    const page = await open('/test/browser/ssr.html')
    await page.evaluate(async () => {
      window.state = R.observable({ size: 'big', items: [1] })
      const list = (width) =>
        R.tag('x-list')({ items: state.items, width }).bind(state, 'size', { prop: 'size' })
      const { html, data } = await prerender(list(5))
      app.innerHTML = html + data
      window.served = app.firstChild
      await hydrate(list(null), app)
    })
    await page.evaluate(defineList)
    const read = () => [served.isConnected, served.title, served.size, served.hasAttribute('width')]
    expect(await page.evaluate(read)).toEqual([true, '[1]', 'big', false])
    expect(problems.splice(0)).toEqual(
      build === 'production' ? [] : [expect.stringContaining('width of <x-list>')],
    )
    await page.evaluate(() =>
      Object.assign(served, { size: 'small' }).dispatchEvent(new Event('change')),
    )
    expect(await stateOf(page)).toEqual({ size: 'small', items: [1] })
  })

  test('.bind takes another property and event, and undoes a refused edit', async ({ open }) => {
    const page = await open()
    const seen = await page.evaluate(async () => {
      customElements.define(
        'x-stars',
        class extends HTMLElement {
          rating = 0
        },
      )
      const state = R.observable({
        stars: 2,
        get limited() {
          return this.stars
        },
        set limited(stars) {
          if (stars <= 5) this.stars = stars
        },
      })
      const seen = []
      const stars = R.tag('x-stars')()
        .on('Rated', () => {})
        .on('<x_rate>', () => seen.push(state.stars))
      R.mount(stars.bind(state, 'limited', { prop: 'rating', event: 'x_rate' }), app)
      const node = app.firstChild
      for (const rating of [4, 9]) {
        seen.push(node.rating)
        await Object.assign(node, { rating }).dispatchEvent(new Event('x_rate'))
      }
      return [...seen, node.rating]
    })
    expect(seen).toEqual([2, 4, 4, 4, 4])
  })
})
