/** What became of each save and run, by the key that its sender chose, so that none is done twice. */
import { createHash } from 'node:crypto'
import { HttpError } from '../http-error.js'
import { type Db, sql } from './sql.js'

export interface RequestKey {
  key: string
  /** Of the request and its user. */
  digest: string
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url')
}

/** The first request with this key, if there was one. It has an `outcome` once it has ended. */
type EarlierRequest<Result> = { outcome: Result | undefined } | undefined

export async function find<Result>(
  db: Db,
  { key, digest }: RequestKey,
): Promise<EarlierRequest<Result>> {
  const { rows } = await sql<{ digest: string; outcome: string | null }>`
    select digest, outcome from rubellite_receipts where key = ${key}`.execute(db)
  const [first] = rows
  if (!first) return undefined
  if (first.digest !== digest) throw new HttpError('This key belongs to another request.', 409)
  return { outcome: first.outcome === null ? undefined : JSON.parse(first.outcome) }
}

/** Takes the key, unless an earlier request has it. */
export async function claim<Result>(
  db: Db,
  requestKey: RequestKey,
): Promise<EarlierRequest<Result>> {
  const made = await sql`insert into rubellite_receipts (key, digest, made_at)
    values (${requestKey.key}, ${requestKey.digest}, ${Date.now()})
    on conflict do nothing returning key`.execute(db)
  return made.rows.length ? undefined : find(db, requestKey)
}

export async function recordResult(db: Db, { key }: RequestKey, outcome: object): Promise<void> {
  await sql`update rubellite_receipts set outcome = ${JSON.stringify(outcome)}
    where key = ${key}`.execute(db)
}
