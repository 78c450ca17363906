import { DIV, STYLE } from 'rubellite'
import { expect, test } from 'vitest'
import { show, takeWarnings } from '../support/page.js'

test.each([
  ['_title_1x2y3_7', 'DIV({ class: styles.name })'],
  ['Card_title__1x2y3', 'DIV({ class: styles.name })'],
  ['EgL3uq_title', 'DIV({ class: styles.name })'],
  ['grid-cols-[1fr_2fr]', `DIV({ class: 'grid-cols-[1fr_2fr]' })`],
])('the shorthand warns that it changes %s', (name, fix) => {
  show(STYLE('.EgL3uq_title { color: red }'))
  DIV[name]()
  expect(takeWarnings()).toEqual([expect.stringContaining(fix)])
})

test.each(['todo_count', 'card__title', '_mt_2', '_col_start_2', 'grid_cols_[1fr__2fr]'])(
  'it does not warn of %s',
  (name) => {
    DIV[name]()
    expect(takeWarnings()).toEqual([])
  },
)
