import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from './refusal.js'

export type Files = Record<string, string | Uint8Array>

/** Writes all of the files, or none if any is there already. */
export function writeNewFiles(folder: string, files: Files): void {
  const taken = Object.keys(files).find((path) => existsSync(join(folder, path)))
  if (taken) throw new Refusal(`${taken} is there already, so nothing was written.`)
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content, { flag: 'wx' })
  }
}
