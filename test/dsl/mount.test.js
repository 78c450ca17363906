import { BUTTON, component, DIV, mount, SPAN } from 'rubellite'
import { expect, test } from 'vitest'
import { flush, show } from '../support/page.js'

const Counter = component('Counter')
  .param('step', Number, { default: 1 })
  .state('count', 0)
  .render(({ params, state }) =>
    DIV(
      { class: 'counter' },
      SPAN(state.count),
      BUTTON('+').on('click', () => {
        state.count += params.step
      }),
    ),
  )

test('renders at once, and again after an event', async () => {
  const page = show(Counter({ step: 5 }))
  expect(page.innerHTML).toBe('<div class="counter"><span>0</span><button>+</button></div>')
  page.querySelector('button').click()
  await flush()
  expect(page.textContent).toBe('5+')
})

test('mounting again updates in place', async () => {
  const page = show(Counter())
  const button = page.querySelector('button')
  button.click()
  mount(Counter({ step: 10 }), page)
  button.click()
  await flush()
  expect(page.textContent).toBe('11+')
})

test('replaces what was in the target, and unmount empties it', () => {
  const page = document.body.appendChild(document.createElement('main'))
  page.innerHTML = '<div id="old">old</div>text'
  const { unmount } = mount(() => DIV('new'), 'main')
  expect(page.innerHTML).toBe('<div>new</div>')
  unmount()
  unmount()
  expect(page.innerHTML).toBe('')
  page.remove()
})

test('starts afresh when other code has emptied the target', () => {
  const page = show(DIV('one'))
  page.innerHTML = '<p>other</p>'
  mount(DIV('two'), page)
  expect(page.innerHTML).toBe('<div>two</div>')
})

test('a missing target is named', () => {
  expect(() => mount(DIV(), '#nowhere')).toThrow('"#nowhere"')
  expect(() => mount(DIV(), null)).toThrow('Cannot find the target')
})
