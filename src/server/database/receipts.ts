/**
 * What became of each save and run, by the key that its sender chose, so that none is done twice.
 *
 * A request may hold a password, and its result a token. So the key itself is never stored: it is
 * the secret under which the request is hashed and the result encrypted. Only its sender has it.
 */
import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes } from 'node:crypto'
import { HttpError } from '../http-error.js'
import { list, literal, type Run, type Sql, sql } from './sql.js'

export interface RequestKey {
  key: string
  /** Of the request and its user. */
  digest: string
}

/** Starts the `key` of each receipt in format 2. No sender's key holds a colon. */
const SEALED = 'sealed:'
const CIPHER = 'aes-256-gcm'
const NONCE_SIZE = 12
const TAG_SIZE = 16
const UPGRADE_BATCH = 500

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url')
}

function derive(key: string, purpose: string): Buffer {
  return createHmac('sha256', key).update(purpose).digest()
}

const storedKey = (key: string): string => SEALED + derive(key, 'key').toString('base64url')

function storedDigest({ key, digest }: RequestKey): string {
  return derive(key, `digest ${digest}`).toString('base64url')
}

function encrypt(key: string, json: string): string {
  const nonce = randomBytes(NONCE_SIZE)
  const cipher = createCipheriv(CIPHER, derive(key, 'outcome'), nonce)
  const body = Buffer.concat([cipher.update(json), cipher.final()])
  return Buffer.concat([nonce, body, cipher.getAuthTag()]).toString('base64url')
}

function decrypt(key: string, stored: string): string {
  const bytes = Buffer.from(stored, 'base64url')
  const decipher = createDecipheriv(CIPHER, derive(key, 'outcome'), bytes.subarray(0, NONCE_SIZE))
  decipher.setAuthTag(bytes.subarray(-TAG_SIZE))
  const body = decipher.update(bytes.subarray(NONCE_SIZE, -TAG_SIZE))
  return Buffer.concat([body, decipher.final()]).toString()
}

/** The first request with this key, if there was one. It has a `result` once it has ended. */
type EarlierRequest<Result> = { result: Result | undefined } | undefined

export async function find<Result>(run: Run, request: RequestKey): Promise<EarlierRequest<Result>> {
  const [first] = await run<{ digest: string; outcome: string | null }>(
    sql`select digest, outcome from rubellite_receipts where key = ${storedKey(request.key)}`,
  )
  if (!first) return undefined
  if (first.digest !== storedDigest(request)) {
    throw new HttpError('This key belongs to another request.', 409)
  }
  const { outcome } = first
  return { result: outcome === null ? undefined : JSON.parse(decrypt(request.key, outcome)) }
}

/** Takes the key, unless an earlier request has it. */
export async function claim<Result>(
  run: Run,
  request: RequestKey,
): Promise<EarlierRequest<Result>> {
  const made = await run(sql`insert into rubellite_receipts (key, digest, made_at)
    values (${storedKey(request.key)}, ${storedDigest(request)}, ${Date.now()})
    on conflict do nothing returning key`)
  return made.length ? undefined : find(run, request)
}

/** The statement that stores the result of a request that was claimed. It has no parameters. */
export function recordResult({ key }: RequestKey, result: object): Sql {
  const outcome = literal(encrypt(key, JSON.stringify(result)))
  return sql`update rubellite_receipts set outcome = ${outcome} where key = ${literal(storedKey(key))}`
}

/** Format 1 kept keys, digests and results as they were. Sealed, they still answer a repeat. */
export async function sealOldReceipts(run: Run): Promise<void> {
  type Old = RequestKey & { outcome: string | null; made_at: unknown }
  for (let after = ''; ; ) {
    const rows = await run<Old>(sql`select key, digest, outcome, made_at from rubellite_receipts
      where key > ${after} and key not like ${`${SEALED}%`} order by key limit ${UPGRADE_BATCH}`)
    const last = rows.at(-1)
    if (!last) return
    after = last.key
    const sealed = rows.map((old) => {
      const outcome = old.outcome === null ? null : encrypt(old.key, old.outcome)
      return sql`(${storedKey(old.key)}, ${storedDigest(old)}, ${outcome}, ${old.made_at})`
    })
    await run(
      sql`delete from rubellite_receipts where key in (${list(rows.map(({ key }) => key))})`,
    )
    await run(sql`insert into rubellite_receipts (key, digest, outcome, made_at)
      values ${list(sealed)} on conflict do nothing`)
  }
}
