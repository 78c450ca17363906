import { h } from 'preact'
import { native } from 'rubellite'
import { expect, test, vi } from 'vitest'
import { show } from '../support/page.js'

const Button = ({ onPress, children }) => h('button', { onClick: () => onPress(1) }, children)

test('a library gives each of its components', () => {
  const ui = native({ Button, version: '1' })
  const press = vi.fn()
  const page = show(ui.Button('Save').on('press', press))
  page.firstChild.click()
  expect([Object.keys(ui), page.textContent, press.mock.calls]).toEqual([['Button'], 'Save', [[1]]])
})

test.each([[{}], [undefined], [{ $$typeof: Symbol(), render: Button }]])(
  '%o is refused',
  (given) => {
    expect(() => native(given)).toThrow('native needs a component')
  },
)
