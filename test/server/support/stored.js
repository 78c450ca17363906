import { sql } from 'kysely'
import { policy } from 'rubellite/server'
import { onTestFinished } from 'vitest'
import { Note } from './notes.js'

export const note = (title, more) => ({ title, owner_id: 1, ...more })
export const rowsOf = () => Note.all().map(({ id, title }) => ({ id, title }))
export const stored = (db) =>
  db
    .selectFrom('notes')
    .select(['id', 'title'])
    .orderBy('id')
    .execute()
    .then((rows) => rows.map(({ id, title }) => ({ id: Number(id), title })))

export function inspect(place) {
  const { db } = place.open()
  onTestFinished(() => db.destroy())
  return db
}

/** Runs SQL as another program would. */
export async function execute(place, ...statements) {
  const { db } = place.open()
  try {
    for (const statement of statements) await sql.raw(statement).execute(db)
  } finally {
    await db.destroy()
  }
}

/** A policy that lets any user do anything. */
export const openTo = (Model) =>
  policy(Model)
    .allow_read(() => true)
    .allow_change(() => true)
