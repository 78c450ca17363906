// Installs the locked dependencies of a folder (the project's root by default), if any is missing.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { root } from './project.js'

const folder = resolve(root, process.argv[2] ?? '.')
const readJson = (...path) => JSON.parse(readFileSync(join(folder, ...path), 'utf8'))

function isInstalled([path, { version, optional, link }]) {
  if (!path.startsWith('node_modules/') || optional || link) return true
  if (!existsSync(join(folder, path, 'package.json'))) return false
  return readJson(path, 'package.json').version === version
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…')
  execSync('npm ci --include=dev', { cwd: folder, stdio: 'inherit' })
}
