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

export function appAround(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) !== folder) return appAround(dirname(folder))
  throw new Refusal('there is no package.json here or above. Run this inside an app.')
}

/** Writes new files, and gives the lines that say so. */
export function addToApp(app: string, files: Files): string {
  writeNewFiles(app, files)
  return Object.keys(files)
    .map((path) => `Created ${path}`)
    .join('\n')
}
