import { afterAll, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { createEditor } from './support/editor.js'

const app = createApp()
const editor = createEditor(app)
afterAll(app.remove)

const START = `
import { model } from 'rubellite/data'
class Post extends model('posts')
  .attributes({
    /** Shown above the text. */
    title: String,
  })
  .attribute('rank', Number) {}
`

test.each(['new Post().§title', "Post.where({ §title: '' })"])(
  'the attribute in %s leads to its declaration',
  (code) => {
    expect(editor.origin(START + code)).toEqual({
      positions: [START.indexOf('title')],
      comment: 'Shown above the text.',
    })
  },
)

test.each([
  ['{ n: { type: Number, default: 1, mni: 1 } }', 'NoSuchOption<"mni">'],
  ['{ n: { type: Number, values: [1, 2], default: 3 } }', 'DefaultMustBeOneOf<1 | 2>'],
])('%s gets one short error, which names the cause', (declarations, cause) => {
  const errors = editor.errors(`${START}model('a').attributes(${declarations})`)
  expect(errors).toEqual([expect.stringContaining(cause)])
  expect(errors[0].length, errors[0]).toBeLessThanOrEqual(300)
})
