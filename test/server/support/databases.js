import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { postgres, sqlite } from 'rubellite/server'
import { describe, onTestFinished, test } from 'vitest'
import { dialects } from '../../../src/server/database/dialect.js'

const { DATABASE_URL, CI } = process.env
const NO_POSTGRES = 'PostgreSQL is skipped, since DATABASE_URL is not set'

export async function administer(statement, values) {
  const client = new pg.Client(DATABASE_URL)
  await client.connect()
  try {
    return (await client.query(statement, values)).rows
  } finally {
    await client.end()
  }
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-server-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Each gives an empty database for the running test: its `address`, and `open()` to connect. */
export const places = {
  async SQLite() {
    const address = join(temporaryFolder(), 'test.db')
    return { address, open: () => sqlite(address) }
  },
  async PostgreSQL() {
    const name = `test_${randomUUID().replaceAll('-', '')}`
    await administer(`create schema ${name}`)
    onTestFinished(() => administer(`drop schema ${name} cascade`))
    const url = new URL(DATABASE_URL)
    // A zone far from UTC, to show that none is assumed.
    url.searchParams.set('options', `-c search_path=${name} -c timezone=Pacific/Chatham`)
    url.searchParams.set('application_name', name)
    return { name, address: url.href, open: () => postgres(url.href, { pool_size: 3 }) }
  },
}

/** Makes places that have the type `citext`. A database has one copy, which all test files share. */
export const withCitext = (create) => async () => {
  await administer(`select pg_advisory_xact_lock(1);
    create schema if not exists test_extensions;
    create extension if not exists citext schema test_extensions`)
  const [{ schema }] = await administer(
    "select extnamespace::regnamespace as schema from pg_extension where extname = 'citext'",
  )
  const place = await create()
  const address = place.address.replace(place.name, `${place.name},${schema}`)
  return { ...place, address, open: () => postgres(address, { pool_size: 3 }) }
}

/** The same place, with a list of the `statements` that servers run in it. */
export function withStatements(place) {
  const statements = []
  function open() {
    const database = place.open()
    const dialect = dialects.get(database)
    const { connect } = dialect
    dialect.connect = async () => {
      const { query, release } = await connect()
      const noted = (sql, parameters) => {
        statements.push({ sql, parameters })
        return query(sql, parameters)
      }
      return { query: noted, release }
    }
    return database
  }
  return { ...place, open, statements }
}

export function onPostgres(suite) {
  describe('PostgreSQL', () => {
    if (DATABASE_URL) return suite(places.PostgreSQL, 'PostgreSQL')
    test(NO_POSTGRES, ({ skip }) => {
      if (CI === 'true') throw new Error('Under CI, DATABASE_URL must name a PostgreSQL database.')
      console.log(`${NO_POSTGRES}.`)
      skip()
    })
  })
}

/** Declares a suite once for each database. */
export function onEachDatabase(suite) {
  describe('SQLite', () => suite(places.SQLite, 'SQLite'))
  onPostgres(suite)
}
