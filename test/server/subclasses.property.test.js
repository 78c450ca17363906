// @vitest-environment node
import fc from 'fast-check'
import { model } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { changesIn, client, start, until, wire } from './support/harness.js'

const text = { default: null }
class Animal extends model('animals', { inheritance_column: 'type' }).attribute(
  'tag',
  String,
  text,
) {
  get notes() {
    return this.has_many(Note, { as: 'subject' })
  }
}
class Dog extends Animal.attribute('trick', String, text) {}
class Puppy extends Dog.attribute('toy', String, text) {}
class Cat extends Animal.attribute('mood', String, text) {}
Animal.subclasses({ Dog, Puppy, Cat })

class Pen extends model('pens').attribute('tag', String, text) {}
class Note extends model('notes')
  .attribute('subject_type', String)
  .attribute('subject_id', Number) {
  get subject() {
    return this.belongs_to({ Animal, Pen }, 'subject')
  }
}

/** Each class, the types of its rows, and what its rules show. Written out, apart from the server. */
const CLASSES = [
  [Animal, [null, 'Dog', 'Puppy', 'Cat'], ['tag'], { only: ['tag'] }],
  [Dog, ['Dog', 'Puppy'], ['trick', 'toy'], { except: ['tag'] }],
  [Puppy, ['Puppy'], ['tag', 'trick', 'toy'], {}],
  [Cat, ['Cat'], ['tag', 'mood'], {}],
]
const OWN = { null: [], Dog: ['trick'], Puppy: ['trick', 'toy'], Cat: ['mood'] }
const BLANK = { tag: null, trick: null, toy: null, mood: null }

const [tag, type] = [fc.constantFrom('a', 'b'), fc.constantFrom(...CLASSES[0][1])]
const id = fc.integer({ min: 1, max: 6 })
const forEachClass = (one) => fc.tuple(...CLASSES.map(() => one))
const some = (one, length) => fc.array(one, { minLength: length, maxLength: length })
const scenario = fc.record({
  /** The tag that each class's read rule shows, if any, and then that of pens. */
  shown: forEachClass(fc.option(tag, { freq: 3 })),
  shownPen: tag,
  mayWrite: forEachClass(fc.boolean()),
  animals: some(fc.record({ type, tag }), 6),
  pens: some(fc.record({ tag }), 3),
  notes: some(fc.record({ subject_type: fc.constantFrom('Animal', 'Pen'), subject_id: id }), 6),
  writes: some(fc.record({ id, type }), 4),
})

function sightOf({ shown }, rows) {
  return rows.flatMap((row) => {
    const passed = CLASSES.filter(
      ([, types], at) => types.includes(row.type) && shown[at] === row.tag,
    )
    const values = passed.flatMap(([, , names]) => names.map((name) => [name, row[name]]))
    return passed.length
      ? { id: row.id, type: row.type, ...BLANK, ...Object.fromEntries(values) }
      : []
  })
}

onEachDatabase((create) => {
  test('lists, pushes, changes of class and polymorphic reads follow the rules of each class', {
    timeout: 240_000,
  }, async () => {
    let given = { shown: [], mayWrite: [] }
    const app = await start(await create(), {
      policies: [
        ...CLASSES.map(([Class, , , options], at) =>
          policy(Class)
            .allow_read(() => given.shown[at] && { tag: given.shown[at] }, options)
            .allow_update(() => given.mayWrite[at]),
        ),
        policy(Pen).allow_read(() => given.shownPen && { tag: given.shownPen }),
        policy(Note).allow_read(() => true),
      ],
    })
    const user = wire(app, 1)
    const events = await user.events()
    const tally = { written: 0, refused: 0, hiddenSubjects: 0, subjects: 0 }
    async function drain() {
      await app.refresh(1)
      await until(() => expect(events.at(-1)).toEqual({ type: 'resync' }))
      return changesIn(events.splice(0))
    }

    async function check(next) {
      given = next
      const numbered = (rows) => rows.map((row, at) => ({ id: at + 1, ...row }))
      const secrets = ({ type }) => Object.fromEntries(OWN[type].map((name) => [name, 'secret']))
      const animals = numbered(given.animals).map((row) => ({ ...BLANK, ...row, ...secrets(row) }))
      const [pens, notes] = [numbered(given.pens), numbered(given.notes)]
      for (const [table, rows] of Object.entries({ animals, pens, notes })) {
        await app.db.deleteFrom(table).execute()
        await app.db.insertInto(table).values(rows).execute()
      }
      await drain()

      const pushes = []
      for (const { id, type } of given.writes) {
        const row = animals[id - 1]
        const [before] = sightOf(given, [row])
        const isAllowed = CLASSES.some(
          ([, types], at) => given.mayWrite[at] && types.includes(row.type) && types.includes(type),
        )
        const { status } = await user.update('animals', id, { type })
        expect(status).toBe(before ? (isAllowed ? 200 : 403) : 404)
        tally[status === 200 ? 'written' : 'refused']++
        if (status !== 200 || type === row.type) continue
        row.type = type
        const [record] = sightOf(given, [row])
        pushes.push({
          action: record ? 'update' : 'hide',
          model: 'animals',
          record: record ?? { id },
        })
      }
      expect(await drain()).toEqual(pushes)

      const sight = sightOf(given, animals)
      expect(await user.rows('animals')).toEqual(sight)
      const browser = client(app, 1)
      const lists = () => CLASSES.map(([Class]) => [Class.count(), Class.pluck('id')])
      expect(await browser.load(lists)).toEqual(
        CLASSES.map(([, types]) => {
          const ids = sight.filter((row) => types.includes(row.type)).map((row) => row.id)
          return [ids.length, ids]
        }),
      )

      const classOf = ({ subject_type, subject_id }) => {
        if (subject_type === 'Pen')
          return pens[subject_id - 1]?.tag === given.shownPen ? 'Pen' : null
        const row = sight.find((one) => one.id === subject_id)
        return row ? (row.type ?? 'Animal') : null
      }
      const subjects = () => Note.all().map(({ subject }) => subject?.constructor.name ?? null)
      expect(await browser.load(subjects)).toEqual(notes.map(classOf))
      for (const note of notes) tally[classOf(note) ? 'subjects' : 'hiddenSubjects']++
      const about = (row) =>
        notes.filter((note) => note.subject_type === 'Animal' && note.subject_id === row.id)
      expect(await browser.load(() => Animal.all().map((one) => one.notes.count()))).toEqual(
        sight.map((row) => about(row).length),
      )
      browser.transport.close()
    }

    await fc.assert(fc.asyncProperty(scenario, check), { seed: 4, numRuns: 40, endOnFailure: true })
    expect(Math.min(...Object.values(tally)), JSON.stringify(tally)).toBeGreaterThan(20)
  })
})
