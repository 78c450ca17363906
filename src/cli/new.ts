import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { appFiles } from './app-files.js'
import { writeNewFiles } from './files.js'
import { fullStackFiles } from './full-stack-files.js'
import { ownManifest, packOwnPackage } from './own-package.js'
import { Refusal } from './refusal.js'

const MAX_NAME_LENGTH = 214

function checkFolder(given: string, folder: string): void {
  if (!existsSync(folder)) return
  if (!statSync(folder).isDirectory()) throw new Refusal(`"${given}" is a file. Name a new folder.`)
  if (readdirSync(folder).some((name) => name !== '.git')) {
    throw new Refusal(`"${given}" is not empty, so nothing was written. Name a new folder.`)
  }
}

export function createApp(given: string, cwd: string, { isFullStack = false } = {}): string {
  const folder = resolve(cwd, given)
  const title = basename(folder)
  const name = title.toLowerCase()
  const isTaken = name === 'rubellite' || name === 'node_modules'
  if (!/^[a-z\d][\w.-]*$/.test(name) || name.length > MAX_NAME_LENGTH || isTaken) {
    throw new Refusal(
      `"${title}" cannot name an npm package${isTaken ? ' that uses Rubellite' : ''}. Start with a ` +
        'letter or digit, and use only those, dots, dashes and underscores: my-app.',
    )
  }
  checkFolder(given, folder)
  const { version, devDependencies } = ownManifest()
  const tarball = `vendor/rubellite-${version}.tgz`
  writeNewFiles(folder, {
    ...(isFullStack ? fullStackFiles : appFiles)({
      name,
      title,
      tarball,
      versions: devDependencies,
    }),
    [tarball]: packOwnPackage(),
  })
  const place = /^[\w./-]+$/.test(given) ? given : JSON.stringify(given)
  const start = isFullStack ? 'npm run dev' : 'npm start'
  return `Created ${title}. Next:\n\n  cd ${place}\n  npm install\n  ${start}`
}
