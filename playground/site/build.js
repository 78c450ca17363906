// Builds the playground, the manual and the examples as a static site: `node playground/site/build.js [FOLDER]`.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { build } from 'vite'
import { alias, root } from '../../scripts/project.js'
import { bundleStandalone } from '../../scripts/standalone.js'
import { loadManual } from '../../site/load.js'
import { addExampleLinks, listExamples } from './examples.js'
import { generated } from './generated.js'
import { sourcePage } from './source-page.js'

const [given] = process.argv.slice(2)
const outDir = given ? resolve(given) : join(root, 'playground/dist')

if (!given) rmSync(outDir, { recursive: true, force: true })
else if (existsSync(outDir) && readdirSync(outDir).length) {
  console.error(`${outDir} is not empty. Name a new folder, or none for playground/dist.`)
  process.exit(1)
}

function write(path, text) {
  mkdirSync(dirname(join(outDir, path)), { recursive: true })
  writeFileSync(join(outDir, path), text)
}

/** The site may be under any path, on a host that has no page for a deep link. */
function relocate(code) {
  return code
    .replace(/base: '\/examples\/[\w-]+'/, `history: 'hash'`)
    .replaceAll(`href: '/examples/`, `href: '../`)
}

/** A stand-in for the example's server starts before the example does. */
function withStandIn(code, id) {
  const hasOne = id.endsWith('/main.ts') && existsSync(join(dirname(id), 'stand-in.ts'))
  // Without this, the package's `sideEffects: false` would drop it.
  return { code: hasOne ? `import './stand-in.js'\n${code}` : code, moduleSideEffects: true }
}

const examplesThatAre = (kind) => listExamples().filter((example) => example.kind === kind)
const running = examplesThatAre('built')

await build({
  root,
  base: './',
  configFile: false,
  logLevel: 'warn',
  resolve: { alias },
  plugins: [
    {
      name: 'links',
      enforce: 'pre',
      transform: (code, id) =>
        running.some(({ name }) => id.includes(`/examples/${name}/`))
          ? withStandIn(relocate(code), id)
          : undefined,
      transformIndexHtml: (markup) =>
        addExampleLinks(markup).replaceAll('<a href="/examples/', '<a href="../'),
    },
  ],
  build: {
    outDir,
    emptyOutDir: false,
    chunkSizeWarningLimit: 1000,
    // Older targets get a stand-in for `light-dark()` that ignores the theme switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    rolldownOptions: {
      input: [
        join(root, 'playground'),
        join(root, 'examples'),
        ...running.map(({ folder }) => folder),
      ].map((folder) => join(folder, 'index.html')),
    },
  },
})

// The playground's page moves to the top of the site.
const page = readFileSync(join(outDir, 'playground/index.html'), 'utf8')
write('index.html', page.replaceAll('"../assets/', '"./assets/'))
rmSync(join(outDir, 'playground'), { recursive: true })

cpSync(join(root, 'examples/style.css'), join(outDir, 'examples/style.css'))
for (const { name, folder } of examplesThatAre('copied')) {
  for (const file of readdirSync(folder).filter((file) => file !== 'server.ts')) {
    const text = readFileSync(join(folder, file), 'utf8')
    write(`examples/${name}/${file}`, text.replaceAll('="/examples/', '="../'))
  }
  write(`examples/${name}/rubellite.js`, (await bundleStandalone()).code)
}
for (const example of examplesThatAre('server')) {
  const lead = `This example needs a server, so here is its code. To try it, run <code>npm start</code>
  in a clone of Rubellite and open <code>/examples/${example.name}/</code>.`
  write(`examples/${example.name}/index.html`, sourcePage(example, lead))
}
for (const [path, make] of Object.entries(generated)) write(path, await make())
for (const [path, make] of await loadManual()) write(path, await make())

console.log(`Built the site in ${outDir}`)
