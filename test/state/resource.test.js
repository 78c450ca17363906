import { observable, quiet, resource, watch } from 'rubellite'
import { expect, test } from 'vitest'
import { deferred, flush } from '../support/page.js'

/** A resource that depends on `state.id`, with each run in `runs`. */
function manual(options) {
  const state = observable({ id: 1 })
  const runs = []
  const data = resource((signal) => {
    runs.push({ ...deferred(), id: state.id, signal })
    return runs.at(-1).promise
  }, options)
  return { state, runs, data }
}

test('starts at its first read, and only once', async () => {
  const { runs, data } = manual()
  expect(runs).toHaveLength(0)
  expect([data.loading, data.error, quiet()]).toEqual([true, undefined, false])
  runs[0].resolve('one')
  await flush()
  expect([data.value, data.loading, quiet(), runs.length]).toEqual(['one', false, true, 1])
})

test('a newer run aborts the older, whose answer is ignored', async () => {
  const { state, runs, data } = manual({ placeholder: '…' })
  expect(data.value).toBe('…')
  state.id = 2
  await flush()
  runs[1].resolve('two')
  await flush()
  runs[0].resolve('one')
  await flush()
  expect(data.value).toBe('two')
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false])
})

test('a read right after a change never gives the old value', async () => {
  const { state, runs, data } = manual({ placeholder: '…' })
  data.value
  runs[0].resolve('one')
  await flush()
  state.id = 2
  expect(data.value).toBe('…')
  runs[1].resolve('two')
})

test.each([
  ['reload', {}, ({ data }) => data.reload()],
  ['keep_previous', { keep_previous: true }, ({ state }) => state.id++],
])('%s keeps the old value while it loads', async (_, options, restart) => {
  const subject = manual(options)
  const { runs, data } = subject
  data.loading
  runs[0].resolve('one')
  await flush()
  restart(subject)
  expect([data.value, data.loading]).toEqual(['one', true])
  runs[1].resolve('two')
  await flush()
  expect([data.value, data.loading]).toEqual(['two', false])
})

test.each([new Error('down'), 'text', undefined])(
  'a failure with %s is raised by value',
  async (error) => {
    let isDown = true
    const data = resource(() => {
      if (isDown) throw error
      return 'up'
    })
    await data.reload()
    expect(data.error).toBe(error)
    await expect((async () => data.value)()).rejects.toBe(error)
    isDown = false
    await data.reload()
    expect([data.value, data.error]).toEqual(['up', undefined])
  },
)

test.each([
  ['before an await', (user) => async () => `posts of ${user.value}`],
  ['after an await', (user) => async () => (await 'posts of ') + user.value],
])('a load may read another resource %s', async (_, loadPosts) => {
  const { runs, data: user } = manual()
  const posts = resource(loadPosts(user))
  const seen = []
  const stop = watch(() => seen.push(posts.value))
  await flush()
  runs[0].resolve('Ada')
  await flush()
  stop()
  expect(seen).toEqual(['posts of Ada'])
})

test('an answer made from a placeholder is never shown', async () => {
  const { runs, data: user } = manual({ placeholder: 'nobody' })
  const posts = resource(async () => `posts of ${user.value}`, { placeholder: '…' })
  posts.value
  await flush()
  expect(posts.value).toBe('…')
  runs[0].resolve('Ada')
  await flush()
  expect(posts.value).toBe('posts of Ada')
})

test('refuses a promise in place of a function', () => {
  expect(() => resource(Promise.resolve())).toThrow(/needs a function/)
})
