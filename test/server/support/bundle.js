import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { entries, root } from '../../../scripts/project.js'

/** Lets esbuild find the package's source by its name. */
export const fromSource = {
  name: 'rubellite',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^rubellite\b/ }, ({ path }) => ({ path: entries[path] })),
}

/** Makes a script that plain Node can run, in an empty folder, and gives its path. */
export async function bundleForNode(input, folder, { hasPeers = true } = {}) {
  const outfile = join(folder, 'main.mjs')
  if (hasPeers) symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  await build({
    ...input,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    plugins: [fromSource],
  })
  return outfile
}
