// @vitest-environment node
import { operation, resource } from 'rubellite'
import { expect, test } from 'vitest'
import { runTracked } from '../../src/state/tracked-run.js'
import { untilLoaded } from '../../src/state/until-loaded.js'

const until = (block, isWanted = () => true) => untilLoaded(() => runTracked(block), isWanted)
const later = (value, options) => resource(async () => value, options)

test('answers at once where nothing is missing', () => {
  expect(until(() => 1)).toEqual({ value: 1 })
  expect(until(() => null.name).error).toBeInstanceOf(TypeError)
})

test('takes neither the value nor the error of a run that read a placeholder', async () => {
  const [one, other] = [1, 2].map(() => later({ name: 'Ann' }, { placeholder: null }))
  expect(await until(() => one.value?.name)).toEqual({ value: 'Ann' })
  expect(await until(() => other.value.name)).toEqual({ value: 'Ann' })
})

test('runs an async block again that stopped for data after an await', async () => {
  const user = later('Ann')
  expect(await until(async () => (await 'Hi ') + user.value)).toEqual({ value: 'Hi Ann' })
})

test('gives a failed load without waiting for the others', async () => {
  const never = resource(() => new Promise(() => {}), { placeholder: 0 })
  const broken = resource(() => Promise.reject(new Error('Down')))
  await broken.reload()
  const { error, causes } = until(() => never.value + broken.value)
  expect([error.message, causes.length]).toEqual(['Down', 1])
})

test('does not run a block again that is no longer wanted', async () => {
  const user = later('Ann')
  const isWanted = () => false
  expect(await until(() => user.value, isWanted)).toBeUndefined()
})

test("an operation's validation does not judge a placeholder", async () => {
  const taken = later(['ann'], { placeholder: [] })
  const SignUp = operation('SignUp')
    .param('name', String)
    .validate(({ params }) => !taken.value.includes(params.name), 'is taken', { param: 'name' })
  await expect(SignUp.run({ name: 'ann' })).rejects.toThrow('name is taken')
})
