import { existsSync, readFileSync } from 'node:fs'
import { availableParallelism, cpus, machine, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { root } from '../../scripts/project.js'

function versionOf(library) {
  const manifest = ['bench', '.']
    .map((folder) => join(root, folder, 'node_modules', library, 'package.json'))
    .find(existsSync)
  return `${library} ${JSON.parse(readFileSync(manifest, 'utf8')).version}`
}

export function describeEnvironment(lab, contenders) {
  const libraries = new Set(['preact', ...contenders.flatMap(({ library }) => library ?? [])])
  return (
    `Headless Chromium ${lab.version} on ${type()} ${machine()}, ${cpus()[0]?.model}, ` +
    `${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB. ` +
    `Production builds with ${[...libraries].map(versionOf).join(', ')}.`
  )
}
