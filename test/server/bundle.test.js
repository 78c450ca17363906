// @vitest-environment node
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { root } from '../../scripts/project.js'
import { fromSource } from './support/bundle.js'

/** The files that have code in the bundle of a file, or of this source. */
async function filesIn(contents, platform = 'browser') {
  const { metafile } = await build({
    ...(contents.endsWith('.ts')
      ? { entryPoints: [contents] }
      : { stdin: { contents, resolveDir: root } }),
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    platform,
    logLevel: 'silent',
    plugins: [fromSource],
  })
  const [{ inputs }] = Object.values(metafile.outputs)
  return Object.keys(inputs).filter((file) => inputs[file].bytesInOutput)
}

const SERVER_CODE = /src\/server\/|back-end\/|node_modules\/(kysely|libsql|pg)/

test("the chat's bundle holds no server code", async () => {
  const files = await filesIn('examples/chat/main.ts')
  expect(files).toEqual(
    expect.arrayContaining(['examples/chat/models.ts', 'src/data/live/server-op.ts']),
  )
  expect(files.filter((file) => SERVER_CODE.test(file))).toEqual([])
  const ofServer = await filesIn('examples/chat/back-end/chat.ts', 'node')
  expect(ofServer.filter((file) => SERVER_CODE.test(file))).not.toEqual([])
})

test('importing the server by mistake fails the build for a browser', async () => {
  await expect(filesIn("export { policy } from 'rubellite/server'")).rejects.toThrow('node:')
})

test('an app ships only the transport that it uses', async () => {
  const folders = async (names) => {
    const files = await filesIn(`export { connect, model, ${names} } from 'rubellite/data'`)
    return ['data/live/', 'data/rest/', 'operations/run'].filter((part) =>
      files.join().includes(part),
    )
  }
  expect(await folders('rest')).toEqual(['data/rest/'])
  expect(await folders('live')).toEqual(['data/live/'])
  expect(await folders('live, server_op')).toEqual(['data/live/', 'operations/run'])
})
