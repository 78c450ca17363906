import { Boot, observable, operation, resource, ValidationError, watch } from 'rubellite'
import { describe, expect, test } from 'vitest'
import { flush, show, takeUncaught } from '../support/page.js'

function heard(subject) {
  const messages = []
  subject.on_dispatch((params) => messages.push(params))
  return messages
}

const fail = (error) => () => {
  throw error
}
const errorsOf = (run) =>
  run.then(undefined, (error) => error instanceof ValidationError && error.errors)

const AddItem = operation('AddItem')
  .param('sku', String)
  .param('qty', Number, { default: 1, min: 1 })
  .validate(({ params }) => params.sku.trim() !== 'gone', 'is sold out', { param: 'sku' })
  .step(({ params }) => params.qty * 10)

describe('params', () => {
  test('are converted, and with no async step all is done before run returns', async () => {
    const subject = operation('Add', AddItem)
    const messages = heard(subject)
    const run = subject.run({ sku: 'a1', qty: '2' })
    expect(messages).toEqual([{ sku: 'a1', qty: 2 }])
    expect(Object.isFrozen(messages[0])).toBe(true)
    expect(await run).toBe(20)
  })

  test('all failures arrive together', async () => {
    const subject = AddItem.validate(async () => false, 'The shop is shut')
    const run = subject.run({ sku: 'gone', qty: 0, colour: 'red' })
    expect(await errorsOf(run)).toEqual({
      qty: ['must be at least 1'],
      colour: ['is not a declared param'],
      sku: ['is sold out'],
      base: ['The shop is shut'],
    })
    await expect(run).rejects.toThrow(/^AddItem: qty must be at least 1; /)
  })

  test('a validation is skipped when a param that it reads was refused', async () => {
    expect(await errorsOf(AddItem.run())).toEqual({ sku: ['is required'] })
  })

  test('odd input is refused as such', async () => {
    expect(await errorsOf(AddItem.run('a1'))).toEqual({
      base: ['params must be an object, not "a1"'],
    })
    const errors = await errorsOf(AddItem.run(JSON.parse('{"sku":"a","__proto__":{"qty":5}}')))
    expect(Object.keys(errors)).toEqual(['__proto__'])
  })

  test('inbound ones are kept from receivers, and outbound ones come from steps', async () => {
    const SignIn = operation('SignIn')
      .inbound('password', String)
      .outbound('token', String)
      .step(({ params, set }) => set('token', `for ${params.password}`))
    const messages = heard(SignIn)
    await SignIn.run({ password: 'x' })
    expect(messages).toStrictEqual([{ token: 'for x' }])
    expect(await errorsOf(SignIn.run({ password: 'x', token: 'y' }))).toHaveProperty('token')
    await expect(SignIn.step(({ set }) => set('token', 5)).run({ password: 'x' })).rejects.toThrow(
      'token must be a string',
    )
    await expect(
      SignIn.step(({ set }) => set('password', 'y')).run({ password: 'x' }),
    ).rejects.toThrow('.outbound')
  })

  test('an event counts as none, and form data is refused with the fix', async () => {
    expect(
      await operation('SignOut')
        .step(() => 'out')
        .run(Object.assign(new Event('click'), { own: 1 })),
    ).toBe('out')
    await expect(AddItem.run(new URLSearchParams('sku=a'))).rejects.toThrow(
      'Use Object.fromEntries',
    )
  })

  test('a validation waits for a resource; a step says that it cannot', async () => {
    const [stock, prices] = [resource(async () => ['a']), resource(async () => 5)]
    const subject = AddItem.validate(({ params }) => stock.value.includes(params.sku), 'is gone')
    expect(await subject.run({ sku: 'a' })).toBe(10)
    await expect(subject.step(() => prices.value).run({ sku: 'a' })).rejects.toThrow(
      'AddItem: a step read data that is still loading',
    )
  })

  test('cannot be assigned', async () => {
    await expect(AddItem.step(({ params }) => params.qty++).run({ sku: 'a' })).rejects.toThrow(
      /read-only/,
    )
  })
})

describe('steps', () => {
  test('get the awaited result of the one before', async () => {
    const subject = operation('Chain')
      .step(async () => 1)
      .step((_, n) => n + 1)
    expect(await subject.run()).toBe(2)
  })

  test('may be another operation, which gets the params that it declares', async () => {
    const inner = operation('Inner', AddItem)
    const messages = heard(inner)
    const run = operation('Outer')
      .param('sku', String)
      .param('note', String)
      .step(inner)
      .run({ sku: 'a', note: 'b' })
    expect(messages).toEqual([{ sku: 'a', qty: 1 }])
    expect(await run).toBe(10)
  })

  test('after a throw, only the later failure handlers run, and nothing is dispatched', async () => {
    const log = []
    const subject = operation('Fails')
      .failed(() => log.push('early'))
      .step(() => Promise.reject('first'))
      .step(() => log.push('skipped'))
      .failed((_, error) => log.push(error))
      .failed(fail('second'))
      .failed((_, error) => log.push(error))
    const messages = heard(subject)
    await expect(subject.run()).rejects.toBe('second')
    expect([log, messages]).toEqual([['first', 'second'], []])
  })

  test('succeed ends the run well, also from a failure handler or inside a try', async () => {
    const subject = operation('Recovers')
      .step(fail('down'))
      .failed(({ succeed }) => {
        try {
          succeed('cached')
        } catch {}
      })
      .failed(fail('never'))
    const messages = heard(subject)
    expect(await subject.run()).toBe('cached')
    expect(messages).toHaveLength(1)
  })

  test('abort ends it at once', async () => {
    const subject = operation('Stops')
      .step(async ({ abort }) => abort('no'))
      .failed(fail('never'))
    await expect(subject.run()).rejects.toBe('no')
  })

  test('what they read is not a dependency of whoever ran them', async () => {
    const state = observable({ n: 0 })
    const subject = operation('Reads').step(() => state.n)
    const messages = heard(subject)
    const stop = watch(() => subject.run())
    state.n++
    await flush()
    stop()
    expect(messages).toHaveLength(1)
  })
})

describe('receivers', () => {
  test('run in order, can stop, and cannot fail the run', async () => {
    const subject = operation('Ping')
    const log = []
    subject.on_dispatch(fail('broken'))
    const stop = subject.on_dispatch(() => log.push('a'))
    subject.on_dispatch(() => log.push('b'))
    await subject.run()
    stop()
    await subject.run()
    expect(log).toEqual(['a', 'b', 'b'])
    expect(takeUncaught()).toEqual(['broken', 'broken'])
  })

  test('are inherited, and the parent stays as it was', async () => {
    const parent = operation('Parent').param('n', Number)
    const child = operation('Child', parent).param('note', String)
    const [ofParent, ofChild] = [heard(parent), heard(child)]
    await child.run({ n: 1, note: 'a' })
    await parent.run({ n: 2 })
    expect([ofParent.length, ofChild.length]).toEqual([2, 1])
  })
})

test('Boot runs once before the first mount, and again when it is run', async () => {
  const messages = heard(Boot)
  expect(show(() => messages.length).textContent).toBe('1')
  show('again')
  await Boot.run()
  expect(messages).toHaveLength(2)
})

test('a wrong declaration names the operation', () => {
  expect(() => operation('Pay').step('charge')).toThrow(
    'Pay: .step needs a function, but got "charge".',
  )
  expect(() => operation('Pay').param('n', 'number')).toThrow(
    /Pay: param "n" has "number" for its type/,
  )
  expect(() => operation('Pay', {})).toThrow(/Pay: the parent must be an operation/)
})
