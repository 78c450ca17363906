// @vitest-environment node
// The same program, over `rest` and over `live`.
import { connect, DateOnly, is, live, load, model, RequestError, rest } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { describe, expect, onTestFinished, test } from 'vitest'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { serveJsonServer } from '../data/support/http.js'
import { onEachDatabase } from './support/databases.js'
import { BASE, start } from './support/harness.js'

class Post extends model('posts', { inheritance_column: 'type' })
  .attribute('title', String, { min: 1 })
  .attribute('due', DateOnly, { default: null })
  .attribute('settings', Object, { default: {} }) {
  get notes() {
    return this.has_many(Note, { as: 'subject' })
  }
}
class Poll extends Post.attribute('choices', [String], { default: [] }) {}
Post.subclasses({ Poll })

class Photo extends model('photos').attribute('url', String) {
  get note() {
    return this.has_one(Note, { as: 'subject' })
  }
}

class Note extends model('notes')
  .attribute('text', String)
  .attribute('subject_type', String, { default: null })
  .attribute('subject_id', Number, { default: null }) {
  get subject() {
    return this.belongs_to({ Post, Photo }, 'subject')
  }
}

/** `serve` starts a server, and gives a function that makes a transport for it, with this fetch. */
function behaves(serve) {
  /** Gives a function that opens the app anew, with nothing cached. */
  async function visit() {
    const transportOf = await serve()
    const reopen = (fetch) => {
      setRootContext(new AppContext())
      const transport = transportOf(fetch)
      onTestFinished(() => transport.close?.())
      connect(transport)
    }
    reopen()
    return reopen
  }

  test('days, objects and subclasses are stored, filtered and plucked', async () => {
    const reopen = await visit()
    await Post.create({ title: 'a', due: '2026-03-01', settings: { tags: ['é'], n: null } })
    await Poll.create({ title: 'b', due: '2026-01-31', choices: ['yes'] })
    await Poll.create({ title: 'c', due: '' })
    reopen()
    const read = () => [
      Post.where({ due: is.gte('2026-01-31') })
        .order('due')
        .pluck('due', 'settings'),
      Poll.pluck('choices'),
      Post.all().map((one) => one.constructor),
      [Poll.count(), Poll.exists({ title: 'a' }), Poll.exists({ due: null }), Poll.find(1)],
    ]
    expect(await load(read)).toEqual([
      [
        ['2026-01-31', {}],
        ['2026-03-01', { tags: ['é'], n: null }],
      ],
      [['yes'], []],
      [Post, Poll, Poll],
      [2, false, true, null],
    ])
  })

  test('a polymorphic association is saved with new owners, moved and emptied', async () => {
    const reopen = await visit()
    const poll = new Poll({ title: 'a' })
    for (const text of ['stays', 'moves', 'leaves']) poll.notes.add(new Note({ text }))
    await poll.save()
    reopen()
    const [moves, leaves] = await load(() =>
      ['moves', 'leaves'].map((text) => Note.find_by({ text })),
    )
    await moves.set('subject', new Photo({ url: 'x' })).save()
    const owner = await load(() => leaves.subject)
    owner.notes.remove(leaves)
    await owner.save()
    reopen()
    const read = () => [
      Post.find(1).notes.pluck('text'),
      Photo.find(1).note?.text,
      Note.order('text').map(({ subject }) => subject?.constructor),
    ]
    expect(await load(read)).toEqual([['stays'], 'moves', [undefined, Photo, Poll]])
  })

  test('only a working copy that is saved reaches the server', async () => {
    const reopen = await visit()
    const { record } = await Poll.create({ title: 'a' })
    record.edit().title = 'half-ty'
    const draft = record.edit()
    await draft.update({ title: '', due: '2026-02-30' })
    draft.title = 'a'
    expect([Object.keys(draft.errors), record.errors]).toEqual([['due'], {}])
    await draft.update({ due: '2026-02-28', choices: ['no'] })
    await record.update({ settings: { on: true } })
    reopen()
    expect(await load(() => Poll.pluck('title', 'due', 'choices', 'settings'))).toEqual([
      ['a', '2026-02-28', ['no'], { on: true }],
    ])
  })

  test('a refused read or write is a RequestError', async () => {
    const reopen = await visit()
    reopen(async () => Response.json({}, { status: 403 }))
    const errors = [
      await load(() => Post.count()).catch((error) => error),
      (await Post.create({ title: 'a' })).error,
    ]
    for (const error of errors) {
      expect([error instanceof RequestError, error.status]).toEqual([true, 403])
    }
  })
}

describe('over rest', () => {
  behaves(async () => {
    const { base, options } = await serveJsonServer({ posts: [], photos: [], notes: [] })
    return (fetch) => rest(base, { ...options, fetch })
  })
})

describe('over live', () => {
  onEachDatabase((create) => {
    behaves(async () => {
      const anyone = () => true
      const allow = (Model) => policy(Model).allow_read(anyone).allow_change(anyone)
      const app = await start(await create(), { policies: [Post, Photo, Note].map(allow) })
      const direct = (url, init) => app.fetch(new Request(url, init))
      return (fetch = direct) => live(BASE, { fetch, headers: { 'x-user': '1' } })
    })
  })
})
