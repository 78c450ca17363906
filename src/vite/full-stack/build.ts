import { rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { UserConfig } from 'vite'

/** The environment comes first, since packages read it as they are imported. */
const startScript = (
  base: string,
  hashed: string[],
): string => `import { existsSync } from 'node:fs'

if (existsSync('.env')) process.loadEnvFile('.env')
process.env.NODE_ENV ||= 'production'

const { default: site } = await import('./main.mjs')
if (!site?.start) throw new Error("The default export of the server's main file must be site({…}).")
const { url } = await site.start({
  files: new URL('../client/', import.meta.url),
  hashed: ${JSON.stringify(hashed)},
  template: new URL('index.html', import.meta.url),
  base: ${JSON.stringify(base)},
})
console.log(\`Listening at \${url}\`)
`

/** Has `vite build` write the public files to `client`, and the program that serves them to `server`. */
export function buildBothSides(entry: string, outDir: string): UserConfig {
  const [clientDir, serverDir] = [join(outDir, 'client'), join(outDir, 'server')]
  const output = { entryFileNames: 'main.mjs', chunkFileNames: 'chunks/[name]-[hash].mjs' }
  return {
    environments: {
      client: { build: { outDir: clientDir } },
      ssr: {
        build: {
          outDir: serverDir,
          ssr: true,
          target: 'node20',
          copyPublicDir: false,
          rollupOptions: { input: entry, output },
        },
      },
    },
    builder: {
      async buildApp(builder) {
        const { client, ssr } = builder.environments
        if (!client || !ssr) throw new Error('full_stack needs the environments client and ssr.')
        const hashed = [await builder.build(client)]
          .flat()
          .flatMap((result) => ('output' in result ? result.output : []))
          // A plugin chose the whole name of such a file, as of `asset-manifest.json`.
          .filter((file) => file.type === 'chunk' || file.names.length)
          .map(({ fileName }) => fileName)
          .filter((name) => /-[\w-]{8}\.[\w.]+$/.test(name))
        await builder.build(ssr)
        // Unfilled, it is no page to serve.
        await rename(join(clientDir, 'index.html'), join(serverDir, 'index.html'))
        const base = new URL(builder.config.base, 'http://localhost').pathname
        await writeFile(join(serverDir, 'start.mjs'), startScript(base, hashed))
      },
    },
  }
}
