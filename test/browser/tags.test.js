// Dialogs, forms, media and styles, where the DOM does more than keep attributes.
import { expect } from 'vitest'
import { focusIn, setState, showing, stateOf } from '../support/engines/showing.js'
import { inBothBuilds, test } from '../support/engines.js'

const isModal = (page) => expect.poll(() => page.$eval('dialog', (node) => node.matches(':modal')))

/** Shows the global `content` under a Try, which loads until `resolve` whenever `state.id` changes. */
function underTry() {
  const data = R.resource(() =>
    state.id ? new Promise((resolve) => Object.assign(window, { resolve })) : '',
  )
  return [
    R.BUTTON('Outside').on('click', () => state.clicks++),
    R.Try(
      () => window.content?.(state.id) ?? state.id,
      () => data.value,
    ).while_loading('…'),
  ]
}

async function showUnderTry(open, content) {
  const page = await open()
  await page.evaluate(`window.content = ${content}, window.state = R.observable({ id: 0, clicks: 0, closes: 0 }),
    void R.mount(${underTry}, '#app')`)
  return page
}

inBothBuilds((build) => {
  test('a modal dialog lets go of the page while a Try hides it', async ({ open }) => {
    const page = await showUnderTry(open, () =>
      R.DIV(R.DIALOG(R.INPUT(), R.INPUT({ id: 'second' })).on('close', () => state.closes++)),
    )
    await page.$eval('dialog', (node) => node.showModal())
    await page.click('#second')
    await setState(page, { id: 1 })
    await page.click('button')
    await page.evaluate(() => resolve(''))
    await isModal(page).toBe(true)
    expect([await focusIn(page), await stateOf(page)]).toEqual([
      'second',
      { id: 1, clicks: 1, closes: 0 },
    ])
    await page.$eval('dialog', (node) => node.close())
    await expect.poll(() => stateOf(page)).toMatchObject({ closes: 1 })
  })

  test('a dialog that is opened while hidden waits, and stays closed if it is closed', async ({
    open,
  }) => {
    const page = await showUnderTry(open, () => R.DIALOG('Text').on('close', () => state.closes++))
    await setState(page, { id: 1 })
    await page.$eval('dialog', (node) => node.showModal())
    await page.click('button')
    await page.$eval('dialog', (node) => node.close())
    await page.evaluate(() => resolve(''))
    await expect.poll(() => stateOf(page)).toEqual({ id: 1, clicks: 1, closes: 1 })
    expect(await page.isVisible('dialog')).toBe(false)
  })

  test('a dialog that is opened and hidden in one frame lets go of the page', async ({ open }) => {
    const page = await showUnderTry(open, () => R.DIALOG('Text'))
    await page.$eval('dialog', async (node) => {
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))
      node.showModal()
      state.id++
    })
    await isModal(page).toBe(false)
    await page.evaluate(() => resolve(''))
    await isModal(page).toBe(true)
  })

  test('a modal dialog closes when open goes false', async ({ open }) => {
    const page = await showing(open, { open: false, closes: 0, clicks: 0 }, () => [
      R.BUTTON('Outside').on('click', () => state.clicks++),
      R.DIALOG({ open: state.open }, 'Text').on('close', () => state.closes++),
    ])
    await page.$eval('dialog', (node) => node.showModal())
    await setState(page, { open: true })
    await isModal(page).toBe(true)
    await setState(page, { open: false })
    await page.click('button')
    await expect.poll(() => stateOf(page)).toEqual({ open: false, closes: 1, clicks: 1 })
  })

  test('a Try gives each node its own display back', async ({ open }) => {
    const page = await showUnderTry(open, (id) =>
      [
        'display: none !important',
        { display: 'flex !important' },
        id ? 'display: none !important' : 'display: grid',
        id ? { top: 1 } : { display: 'none !important' },
      ]
        .map((style) => R.P({ style }))
        .concat(R.FORM(R.INPUT({ name: 'style' }))),
    )
    await setState(page, { id: 1 })
    expect(await page.isVisible('input')).toBe(false)
    await page.evaluate(() => resolve(''))
    await expect
      .poll(() => page.$$eval('p', (nodes) => nodes.map(({ style }) => style.cssText)))
      .toEqual([
        'display: none !important;',
        'display: flex !important;',
        'display: none !important;',
        'top: 1px;',
      ])
    expect(await page.isVisible('input')).toBe(true)
  })

  test('a form comes, changes and leaves, whatever its fields are called', async ({
    open,
    problems,
  }) => {
    const page = await open()
    const { names, left, styled } = await page.evaluate(() => {
      const { FORM, INPUT, mount } = R
      const names = []
      for (const name in document.createElement('form')) names.push(name)
      const left = [...names.map((name) => [name]), ['remove', 'remove', 'parentNode']].filter(
        (some) => {
          mount(FORM(some.map((name) => INPUT({ name }))), app)
          mount(R.P(), app)
          return app.innerHTML !== '<p></p>'
        },
      )
      const fields = ['style', 'action', 'id'].map((name) => INPUT({ name }))
      mount(FORM({ style: { top: 1 }, action: '/a', id: 'a' }, fields), app)
      mount(FORM({ style: { '--gap': 2 }, action: '/b' }, fields), app)
      const styled = ['style', 'action', 'id'].map((name) => app.firstChild.getAttribute(name))
      return { names, left, styled }
    })
    expect(names).toContain('remove')
    expect(left).toEqual([])
    expect(styled).toEqual(['--gap: 2;', '/b', null])
    const warning = expect.stringContaining('"nextSibling" hides')
    expect(problems.splice(0)).toEqual(
      build === 'production' ? [] : expect.arrayContaining([warning]),
    )
  })

  test("media properties that go are as a new node's", async ({ open }) => {
    const page = await showing(open, { isSet: true }, () =>
      R.VIDEO(
        state.isSet
          ? { volume: 0.3, muted: true, srcObject: window.MediaStream && new MediaStream() }
          : {},
      ),
    )
    const facts = () => page.$eval('video', (node) => [node.volume.toFixed(1), node.muted])
    expect(await facts()).toEqual(['0.3', true])
    await setState(page, { isSet: false })
    expect([await facts(), await page.$eval('video', (node) => !node.srcObject)]).toEqual([
      ['1.0', false],
      true,
    ])
  })

  test('a playback rate outlasts the loading of a source', async ({ open }) => {
    const page = await showing(open, { src: 'data:,a', playbackRate: 2 }, () =>
      R.AUDIO({ playbackRate: state.playbackRate, preload: 'none', src: state.src }),
    )
    const rate = () => page.$eval('audio', (node) => node.playbackRate)
    expect(await rate()).toBe(2)
    await setState(page, { src: 'data:,b' })
    expect(await rate()).toBe(2)
    await setState(page, { playbackRate: null })
    expect(await rate()).toBe(1)
  })

  test('a prop in camel case leaves no attribute when it goes', async ({ open, problems }) => {
    const page = await showing(open, { maxLength: 3, inputMode: 'tel' }, () =>
      R.INPUT({ ...state }),
    )
    await setState(page, { maxLength: null, inputMode: null })
    expect(await page.$eval('input', (node) => node.outerHTML)).toBe('<input>')
    expect(problems.splice(0)).toHaveLength(build === 'production' ? 0 : 2)
  })

  test('!important applies, and lets no value add a declaration', async ({ open }) => {
    const page = await showing(open, {}, () =>
      R.P({
        style: {
          color: 'red !important',
          width: '1px; position: fixed',
          height: '1px\\; position: fixed',
          font_family: '"a;b"',
        },
      }),
    )
    expect(await page.$eval('p', ({ style }) => style.cssText.split(/(?<=;) /).sort())).toEqual([
      'color: red !important;',
      'font-family: "a;b";',
    ])
  })

  test("an element's methods are no classes, and doubletap is no double click", async ({
    open,
  }) => {
    const page = await open()
    const found = await page.evaluate(() => {
      const heard = []
      R.mount(
        R.P().on(['doubletap', 'double_click'], ({ type }) => heard.push(type)),
        app,
      )
      for (const type of ['dbltap', 'doubletap', 'dblclick'])
        app.firstChild.dispatchEvent(new Event(type))
      const errors = ['on', 'rescue', 'while_loading', 'bind'].map((name) => {
        try {
          return R.DIV[name]({}, 'a').props
        } catch ({ message }) {
          return message.includes(`.${name} needs an element`)
        }
      })
      return [heard, errors]
    })
    expect(found).toEqual([
      ['doubletap', 'dblclick'],
      [true, true, true, true],
    ])
  })

  test('a row that takes its index in any way gets the new one', async ({ open }) => {
    const page = await showing(open, { list: ['a', 'b'] }, () =>
      [
        (item, index = 0) => item + index,
        (...args) => args.join(''),
        ((prefix, item, index = 0) => prefix + item + index).bind(null, ''),
      ].map((row) => R.each(state.list, row)),
    )
    await page.evaluate(() => void state.list.reverse())
    expect(await page.textContent('#app')).toBe('b0a1'.repeat(3))
  })
})
