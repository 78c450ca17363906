// @vitest-environment node
import fc from 'fast-check'
import { typed } from 'rubellite'
import { is, load, model } from 'rubellite/data'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { compareRows } from '../../src/data/query/match.js'
import { memoryServer } from './support/memory.js'
import { Todo, titles, todo } from './support/models.js'

const MAY = new Date('2030-05-01T00:00:00Z')
const serveTodos = () =>
  memoryServer({
    todos: [
      todo(1, 'b', { owner_id: 2, due: MAY.toJSON() }),
      todo(2, 'B 50%', { owner_id: 10, completed: true }),
      todo(3, 'Éa'),
      todo(4, 'b', { owner_id: 2, due: '2030-06-01T00:00:00.000Z' }),
    ],
  })

describe('a query', () => {
  test.each([
    ['a value', () => Todo.where({ owner_id: 2 }), [1, 4]],
    ['null', () => Todo.where({ owner_id: null }), [3]],
    ['a list', () => Todo.where({ owner_id: [10, null] }), [2, 3]],
    ['an empty list', () => Todo.where({ id: [] }), []],
    ['not, which takes in null', () => Todo.where({ owner_id: is.not(2) }), [2, 3]],
    ['not a list', () => Todo.where({ owner_id: is.not([2, null]) }), [2]],
    ['not an operator', () => Todo.where({ owner_id: is.not(is.gt(2)) }), [1, 3, 4]],
    ['gt', () => Todo.where({ due: is.gt(MAY) }), [4]],
    ['gte', () => Todo.where({ due: is.gte(MAY) }), [1, 4]],
    ['lt, which leaves out null', () => Todo.where({ owner_id: is.lt(10) }), [1, 4]],
    ['lte', () => Todo.where({ owner_id: is.lte(10) }), [1, 2, 4]],
    ['containing, in either case', () => Todo.where({ title: is.containing('B') }), [1, 2, 4]],
    ['containing, without wildcards', () => Todo.where({ title: is.containing('%') }), [2]],
    ['containing, which folds only ASCII', () => Todo.where({ title: is.containing('é') }), []],
    ['any', () => Todo.where(is.any({ completed: true }, { owner_id: null })), [2, 3]],
    [
      'chained scopes',
      () =>
        Todo.active()
          .of(2)
          .where({ id: is.gt(1) }),
      [4],
    ],
    ['an order, with ties by id', () => Todo.order({ title: 'desc' }), [3, 1, 4, 2]],
    ['null first', () => Todo.order('owner_id', { id: 'desc' }), [3, 4, 1, 2]],
    ['a window', () => Todo.order('title').offset(1).limit(2), [1, 4]],
    ['a limit of 0', () => Todo.limit(0), []],
    ['a server scope, in its own order', () => Todo.search('b').active(), [4, 1]],
  ])('with %s', async (_, query, ids) => {
    serveTodos()
    expect(await load(() => query().map(({ id }) => id))).toEqual(ids)
    expect(await load(() => query().count())).toBe(ids.length)
    expect(await load(() => [query().first()?.id, query().last()?.id])).toEqual([
      ids[0],
      ids.at(-1),
    ])
  })

  test('reaches the transport as JSON', async () => {
    const server = serveTodos()
    await load(() =>
      Todo.search('b')
        .where({ due: is.gt(MAY) })
        .order('title')
        .limit(5),
    )
    expect(server.log[0].query).toEqual({
      where: [{ op: 'gt', attribute: 'due', value: '2030-05-01T00:00:00.000Z' }],
      order: [
        ['title', 'asc'],
        ['id', 'asc'],
      ],
      scopes: [['search', ['b']]],
      limit: 5,
    })
  })

  test('orders text as its UTF-8 bytes do', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'B', 'é', '\uff21', '😀', '😁'),
      maxLength: 3,
    })
    const agrees = (one, other) =>
      Math.sign(compareRows([['t', 'asc']], { t: one }, { t: other })) ===
      Buffer.compare(Buffer.from(one), Buffer.from(other))
    fc.assert(fc.property(text, text, agrees), { seed: 1, numRuns: 500 })
  })

  test.each([
    [() => Todo.where({ owner_id: undefined }), /todos.owner_id .* undefined/],
    [() => Todo.where({ owner_id: [1, undefined] }), /undefined/],
    [() => Todo.where({ titel: 'a' }), /no attribute "titel". It has id, title/],
    [() => Todo.where(JSON.parse('{"__proto__":1}')), /no attribute "__proto__"/],
    [() => Todo.where({ id: JSON.parse(JSON.stringify(is.gt(0))) }), /must be a number/],
    [() => Todo.where(JSON.parse(JSON.stringify(is.any({})))), /no attribute "op"/],
    [() => Todo.where({ id: is.containing('1') }), /for text/],
    [() => Todo.where('id = 1'), /must be an object/],
    [() => Todo.order({ title: 'down' }), /'asc' or 'desc'/],
    [() => Todo.order('titel'), /no attribute/],
    [() => Todo.limit(-1), /whole number/],
    [() => Todo.search(1), /Argument 1 of search must be a string/],
  ])('refuses %s', (call, message) => expect(call).toThrow(message))

  test('takes the default scope, also in find, unless it is unscoped', async () => {
    serveTodos()
    class Open extends model('todos')
      .attribute('title', String)
      .attribute('completed', Boolean)
      .default_scope((todos) => todos.where({ completed: false }).order({ id: 'desc' })) {}
    expect(await load(() => titles(Open.all()))).toEqual(['b', 'Éa', 'b'])
    expect(await load(() => Open.order('title').map(({ id }) => id))).toEqual([4, 1, 3])
    expect(await load(() => Open.find(2))).toBe(null)
    expect(await load(() => Open.unscoped().find(2).title)).toBe('B 50%')
  })
})

describe('a declaration', () => {
  test.each([
    [(base) => base.attribute('data', typed()), /checked at run time/],
    [(base) => base.attribute('data'), /checked at run time/],
    [(base) => base.attribute('data', [Map]), /checked at run time/],
    [(base) => base.server_scope('near', typed()), /checked at run time/],
    [(base) => base.server_method('size', typed()), /checked at run time/],
    [(base) => base.attribute('save', String), /built into every model/],
    [(base) => base.attribute('id', Number), /needs no declaration/],
    [(base) => base.scope('count', (all) => all), /built into every model/],
    [(base) => base.attribute('a', String, { defualt: '' }), /unknown option/],
  ])('refuses %s', (step, message) => expect(() => step(model('things'))).toThrow(message))

  test('leaves its base as it was', () => {
    const base = model('things').attribute('a', String)
    base.attribute('b', String).scope('none', (all) => all.limit(0))
    expect(() => new base({ b: '' })).toThrow(/no attribute "b"/)
    expect([base.none, base.all().none]).toEqual([undefined, undefined])
  })
})

test('a production build refuses unchecked types too', () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => vi.unstubAllEnvs())
  const base = model('things')
  expect(() => base.attribute('data', typed())).toThrow(/checked at run time/)
  expect(() => base.attribute('data')).toThrow(/checked at run time/)
  expect(() => base.server_scope('near', [typed()])).toThrow(/checked at run time/)
  expect(() => base.server_method('size', typed())).toThrow(/checked at run time/)
})

test('load reads the queries that its block hands back in an object', async () => {
  serveTodos()
  const { page } = await load(() => ({ page: { todos: Todo.limit(2) } }))
  expect(page.todos.length).toBe(2)
})
