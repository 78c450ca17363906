// @vitest-environment node
import { operation } from 'rubellite'
import { server_op } from 'rubellite/data'
import { implement } from 'rubellite/server'
import { expect, onTestFinished, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'

const RoomOp = server_op('RoomOp').param('room', Number).returns(String)
const Rename = server_op('Rename', RoomOp).param('name', String)

const roomOp = implement(RoomOp)
  .allow(({ acting_user, params }) => acting_user.id === params.room)
  .validate(({ params }) => params.room < 3, 'is closed', { param: 'room' })
  .step(({ params }) => `room ${params.room}`)
  .dispatch_to('all')
const rename = implement(Rename, roomOp).step(({ params }, room) => `${room} is ${params.name}`)

onEachDatabase((create) => {
  const open = async (...implementations) =>
    start(await create(), { implementations, channels: () => 'all' })

  test('an operation has the params, rules, validations, steps and result of its base', async () => {
    const app = await open(rename)
    const run = (user, params) => wire(app, user).run('Rename', params)
    expect((await run(1, { room: '1', name: 'Den' })).value).toBe('room 1 is Den')
    expect((await run(2, { room: 1, name: 'Den' })).status).toBe(403)
    expect((await run(3, { room: 3, name: 'Den' })).error.errors).toEqual({ room: ['is closed'] })
    expect((await wire(app, 1).run('RoomOp', { room: 1 })).error.message).toMatch('no operation')
  })

  test("the base's receivers hear the child, and the child's do not hear the base", async () => {
    const ann = await client(await open(rename, roomOp), 1).live()
    const heard = []
    onTestFinished(RoomOp.on_dispatch((params) => heard.push(['base', params.name])))
    await ann.run(() => Rename.run({ room: 1, name: 'a' }))
    await eventually(() => heard.length).toBe(1)
    onTestFinished(Rename.on_dispatch((params) => heard.push(['child', params.name])))
    expect(await ann.run(() => RoomOp.run({ room: 1 }))).toBe('room 1')
    await ann.run(() => Rename.run({ room: 1, name: 'b' }))
    await eventually(() => heard.map(String)).toEqual(['base,a', 'base,', 'base,b', 'child,b'])
  })
})

test('refuses a base of the wrong kind, or one whose params are not inherited', () => {
  expect(() => server_op('A', operation('B'))).toThrow('the base must be a server_op')
  expect(() => server_op('RoomOp', RoomOp)).toThrow('another name')
  expect(() => implement(Rename, RoomOp)).toThrow('the base must come from implement')
  expect(() => implement(server_op('Lone'), roomOp)).toThrow('lacks the param "room" of its base')
})
