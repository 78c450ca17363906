import { symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { build } from 'esbuild'
import { entries, root } from '../../../scripts/project.js'

/** Lets esbuild find the package by its name, in the source under this folder. */
const sourceIn = (checkout) => ({
  name: 'rubellite',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^rubellite\b/ }, ({ path }) => ({
      path: join(checkout, relative(root, entries[path])),
    })),
})

export const fromSource = sourceIn(root)

/** Makes a script that plain Node can run, in an empty folder, and gives its path. */
export async function bundleForNode(input, folder, { hasPeers = true, checkout = root } = {}) {
  const outfile = join(folder, 'main.mjs')
  if (hasPeers) symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  await build({
    ...input,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    plugins: [sourceIn(checkout)],
  })
  return outfile
}
