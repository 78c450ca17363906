// @vitest-environment node
import fc from 'fast-check'
import { policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { toConditions } from '../../src/data/query/filter.js'
import { matches, select } from '../../src/data/query/match.js'
import { Relation } from '../../src/data/query/relation.js'
import { onEachDatabase } from './support/databases.js'
import { changesIn, start, until, wire } from './support/harness.js'
import {
  ATTRIBUTES,
  filter,
  query,
  someValues,
  Thing,
  toRelation,
  values,
} from './support/random.js'

/** What each read rule shows. Each case makes up their filters. */
const SHOWN = [ATTRIBUTES, ['text', 'flag'], ['number', 'at', 'any'], []]
const WRITABLE = ['text', 'number']

const write = fc.record({
  user: fc.constantFrom(1, 2),
  action: fc.constantFrom('create', 'update', 'update', 'update', 'destroy'),
  id: fc.integer({ min: 1, max: 9 }),
  values: fc.oneof(
    someValues,
    someValues.map(({ text = null }) => ({ text })),
  ),
})

const scenario = fc.record({
  rules: fc.tuple(...SHOWN.map(() => fc.option(filter, { freq: 3 }))),
  rows: fc.array(values, { minLength: 4, maxLength: 8 }),
  writes: fc.array(write, { minLength: 2, maxLength: 5 }),
  queries: fc.array(query, { minLength: 12, maxLength: 12 }),
})

/** The rows as the rules say that the user sees them, worked out apart from the server. */
function sightOf(rules, rows) {
  return rows.flatMap((row) => {
    const passed = SHOWN.filter(
      (_, index) => rules[index] && matches(toConditions(Thing.definition, rules[index]), row),
    )
    const masked = ATTRIBUTES.map((name) => [name, passed.flat().includes(name) ? row[name] : null])
    return passed.length ? { id: row.id, ...Object.fromEntries(masked) } : []
  })
}

/** The pushes that take one sight to the next, and no others. */
function pushesBetween(before, after, action) {
  const record = after.find(
    (row) => !before.some((old) => JSON.stringify(old) === JSON.stringify(row)),
  )
  if (record) return [{ action, model: 'things', record }]
  const gone = before.find(({ id }) => !after.some((row) => row.id === id))
  return gone
    ? [{ action: action === 'destroy' ? action : 'hide', model: 'things', record: { id: gone.id } }]
    : []
}

// Both databases get the same cases, and must match the client's own `select`, so all three agree.
onEachDatabase((create) => {
  test('all that a user hears follows from the rows as they may see them', {
    timeout: 240_000,
  }, async () => {
    let rules = []
    // User 1 is under the rules. User 2 may do anything.
    const isFree = ({ acting_user }) => acting_user.id === 2
    const app = await start(await create(), {
      policies: [
        ...SHOWN.map((only, index) => policy(Thing).allow_read(() => rules[index], { only })),
        policy(Thing)
          .allow_read(isFree)
          .allow_change(isFree)
          .allow_change(() => true, { only: WRITABLE }),
      ],
    })
    const user = wire(app, 1)
    const events = await user.events()
    const tally = { hidden: 0, found: 0, pushes: 0 }
    // Events come in order, so this one marks the end of those before it.
    const drain = async () => {
      await app.refresh(1)
      await until(() => expect(events.at(-1)).toEqual({ type: 'resync' }))
      return changesIn(events.splice(0))
    }

    async function check(given) {
      rules = given.rules
      let rows = given.rows.map((row, index) => ({ id: index + 1, ...row }))
      await app.transaction(async () => {
        await app.db.deleteFrom('things').execute()
        for (const row of rows) expect((await Thing.create(row)).message).toBe('')
      })
      await drain()

      const pushes = []
      for (const { user: writer, action, id, values } of given.writes) {
        const before = sightOf(rules, rows)
        const sent = action === 'destroy' ? {} : values
        const target = action === 'create' ? {} : { id }
        const reply = await wire(app, writer).save([
          { action, model: 'things', ...target, values: sent },
        ])
        const exists =
          action === 'create' || (writer === 1 ? before : rows).some((row) => row.id === id)
        const chosen = Object.keys(sent).filter(
          (name) => action !== 'create' || sent[name] !== null,
        )
        const isAllowed = writer === 2 || chosen.every((name) => WRITABLE.includes(name))
        expect(reply.status).toBe(exists ? (isAllowed ? 200 : 403) : 404)
        if (reply.status === 404) expect(reply.error.message).toBe('This record does not exist.')
        if (reply.status !== 200) continue

        const key = reply.rows[0].id
        const blank = Object.fromEntries(ATTRIBUTES.map((name) => [name, null]))
        const row = { id: key, ...blank, ...rows.find((one) => one.id === key), ...sent }
        rows = [...rows.filter((one) => one.id !== key), ...(action === 'destroy' ? [] : [row])]
        const after = sightOf(rules, rows)
        if (writer === 1)
          expect(reply.rows).toEqual([after.find((one) => one.id === key) ?? { id: key }])
        pushes.push(...pushesBetween(before, after, action))
      }
      expect(await drain()).toEqual(pushes)

      const sight = sightOf(rules, rows)
      const datas = given.queries.map((one) => Relation.dataOf(toRelation(one)))
      const reads = datas.flatMap((data) =>
        ['rows', 'count'].map((kind) => ({ kind, model: 'things', query: data })),
      )
      for (const [id, seen] of [
        [1, sight],
        [2, rows],
      ]) {
        const { answers } = await wire(app, id).post('read', { reads })
        const expected = datas.flatMap((data) => [
          select(data, seen),
          seen.filter((row) => matches(data.where, row)).length,
        ])
        expect(answers.map(({ value, error }) => value ?? error)).toEqual(expected)
        tally.found += expected.filter((value) => value.length).length
      }
      tally.hidden += rows.length - sight.length
      tally.pushes += pushes.length
    }

    // Moves the table's own counter past the ids that each case sets by hand.
    await wire(app, 2).save(Array(10).fill({ action: 'create', model: 'things' }))
    await fc.assert(fc.asyncProperty(scenario, check), { seed: 9, numRuns: 60, endOnFailure: true })
    expect(Math.min(...Object.values(tally)), JSON.stringify(tally)).toBeGreaterThan(40)
  })
})
