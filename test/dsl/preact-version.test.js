import { afterEach, expect, test, vi } from 'vitest'
import manifest from '../../package.json'

afterEach(() => vi.doUnmock('preact'))

/** Loads our vnodes over a Preact whose own are changed by `change`. */
function loadWith(change) {
  vi.resetModules()
  vi.doMock('preact', async (original) => {
    const preact = await original()
    return { ...preact, h: (...args) => change(preact.h(...args)) }
  })
  return import('../../src/dsl/preact-internals.js')
}

test.for([
  ['no marker, as in 10 and 11.0', (vnode) => ({ ...vnode, constructor: undefined })],
  ['a renamed field', ({ __k, ...vnode }) => ({ ...vnode, _children: __k })],
])('a Preact whose vnodes have %s is refused, by naming the peer', async ([, change]) => {
  await expect(loadWith(change)).rejects.toThrow(
    `needs Preact ${manifest.peerDependencies.preact}.`,
  )
})

test('the peer is the version that these tests run on', async () => {
  const { default: installed } = await import('preact/package.json')
  expect(manifest.peerDependencies.preact).toBe(installed.version)
  await expect(loadWith((vnode) => vnode)).resolves.toHaveProperty('VirtualNode')
})
