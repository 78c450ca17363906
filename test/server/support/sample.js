import { start } from './harness.js'
import { Note, notes, User, users } from './notes.js'

/** Note 1 is the first user's own, and note 2 is shared. */
export async function startWithNotes(create, policies = [notes], options = {}) {
  const app = await start(await create(), { policies: [users, ...policies], ...options })
  await app.run(async () => {
    await User.create({ name: 'Ann' })
    await User.create({ name: 'Bob' })
    await Note.create({ title: 'own', body: 'zebra', owner_id: 1 })
    await Note.create({ title: 'shared', body: 'aardvark', owner_id: 1, shared: true })
  })
  return app
}
