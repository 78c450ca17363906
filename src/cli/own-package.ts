import { execSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Refusal } from './refusal.js'

export interface Manifest {
  version: string
  devDependencies: Record<string, string>
}

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
}

/** This package as a tarball. It is not published, so a new app must carry its own copy. */
export function packOwnPackage(): Uint8Array {
  const manifest = ownManifest()
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-'))
  try {
    for (const path of ['dist', 'docs', 'LICENSE', 'README.md']) {
      cpSync(join(ROOT, path), join(folder, path), { recursive: true })
    }
    // Without its scripts, which would try to build it again from source that is not there.
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ ...manifest, scripts: {} }, null, 2),
    )
    execSync('npm pack', { cwd: folder, stdio: 'pipe' })
    return readFileSync(join(folder, `rubellite-${manifest.version}.tgz`))
  } catch (error) {
    throw new Refusal(`could not pack a copy of the package, so nothing was written. ${error}`)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
