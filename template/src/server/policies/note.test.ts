// @vitest-environment node
import { load } from 'rubellite/data'
import { server, sqlite } from 'rubellite/server'
import { afterAll, expect, test } from 'vitest'
import { Note } from '../../models/note.js'
import { User } from '../../models/user.js'
import { implementations, policies } from '../rules.js'

const app = server({ database: sqlite(':memory:'), policies, implementations })
afterAll(app.close)

const create_user = (name: string) =>
  app.run(async () => (await User.create({ name, email: `${name}@example.com` })).record)
const owner = await create_user('owner')
const other = await create_user('other')
await app.run_as(owner, () => Note.create({ text: 'Buy tea', user_id: owner.id }))

test('only its owner reads a note', async () => {
  const texts = () => load(() => Note.all().pluck('text'))
  expect(await app.run_as(owner, texts)).toEqual(['Buy tea'])
  expect(await app.run_as(other, texts)).toEqual([])
  expect(await app.run_as(null, texts)).toEqual([])
})

test('nobody writes a note for someone else', async () => {
  const forge = () => Note.create({ text: 'Forged', user_id: owner.id })
  expect(await app.run_as(other, forge)).toMatchObject({ error: { status: 403 } })
  expect(await app.run_as(null, forge)).toMatchObject({ error: { status: 403 } })
})

test('an owner changes a note, but cannot give it away', () =>
  app.run_as(owner, async () => {
    const note = await load(() => Note.first())
    expect(await note?.update({ done: true })).toMatchObject({ success: true })
    expect(await note?.update({ user_id: other.id })).toMatchObject({ error: { status: 403 } })
  }))
