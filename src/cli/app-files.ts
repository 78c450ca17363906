import type { Files } from './files.js'

export interface App {
  name: string
  title: string
  /** Where the copy of this package goes, within the app. */
  tarball: string
  /** The versions that this package is tested with. */
  versions: Record<string, string>
}

export const TOOLS = ['@testing-library/preact', 'happy-dom', 'typescript', 'vite', 'vitest']

export const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`

export const pick = (versions: App['versions'], names: string[]): object =>
  Object.fromEntries(names.map((name) => [name, versions[name]]))

export const tsconfig = (types: string[]): string =>
  json({
    compilerOptions: {
      target: 'es2022',
      module: 'preserve',
      moduleResolution: 'bundler',
      types,
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    },
    include: ['src'],
  })

/** Coding assistants read a file of this name first. */
export const AGENTS_FILE: Files = {
  'AGENTS.md': `This app is written with Rubellite, which has no JSX. Before you change it, read
\`node_modules/rubellite/docs/llms.txt\`. It sums up the API, and links to the manual beside it.
`,
}

/** The files of a new app that runs in the browser alone. */
export function appFiles({ name, title, tarball, versions }: App): Files {
  return {
    'package.json': json({
      name,
      private: true,
      type: 'module',
      scripts: { start: 'vite', dev: 'vite', build: 'tsc && vite build', test: 'vitest run' },
      dependencies: { preact: versions.preact, rubellite: `file:${tarball}` },
      devDependencies: pick(versions, TOOLS),
    }),

    'tsconfig.json': tsconfig(['vite/client']),

    '.gitignore': 'node_modules/\ndist/\n',

    'README.md': `# ${title}

\`\`\`sh
npm install
npm start       # serves the app, and replaces components as you edit them
npm test
npm run build   # checks types, and writes dist/
npx rubellite generate component UserCard
\`\`\`

Rubellite is installed from \`${tarball}\`, so keep that file under version control.
Its manual is in \`node_modules/rubellite/docs\`: start with \`guide.md\`, or \`llms.txt\` for a summary of the API.
`,

    ...AGENTS_FILE,

    'vite.config.ts': `import { rubellite } from 'rubellite/vite'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [rubellite()],
  test: { environment: 'happy-dom' },
})
`,

    'index.html': `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title}</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/src/style.css" />
    <script type="module" src="/src/main.ts"></script>
  </head>
  <body>
    <div id="app"></div>
  </body>
</html>
`,

    'src/style.css': `:root {
  color-scheme: light dark;
  font: 1rem / 1.5 system-ui, sans-serif;
}

body {
  max-width: 40rem;
  margin: 2rem auto;
  padding: 0 1rem;
}

nav {
  display: flex;
  gap: 1rem;
}

nav [aria-current] {
  font-weight: bold;
}
`,

    'src/main.ts': `import { mount } from 'rubellite'
import { App } from './app.js'

mount(App(), '#app')
`,

    'src/app.ts': `import { component, H1, MAIN, NAV, P } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
import { Counter } from './components/counter.js'

const Layout = component('Layout').render(({ children }) => [
  NAV(Link('/', 'Home'), Link('/about', 'About')),
  MAIN(children),
])

const Home = component('Home').render(() => [H1('${title}'), Counter()])

const About = component('About').render(() => [H1('About'), P('Made with Rubellite.')])

export const App = router(
  route('/', { mounts: Layout, index: Home }, route('about', { mounts: About })),
)

// With this, the compiler checks every link.
declare module 'rubellite/router' {
  interface Register {
    router: typeof App
  }
}
`,

    'src/components/counter.ts': `import { BUTTON, component } from 'rubellite'

export const Counter = component('Counter')
  .state('count', 0)
  .render(({ state }) => BUTTON('Clicks: ', state.count).on('click', () => state.count++))
`,

    'src/app.test.ts': `import { cleanup, fireEvent, mount, settled } from 'rubellite/testing'
import { afterEach, expect, test } from 'vitest'
import { App } from './app.js'

afterEach(cleanup)

test('counts clicks, and follows a link', async () => {
  const { getByRole } = mount(App(), { url: '/' })
  fireEvent.click(getByRole('button'))
  expect(getByRole('button').textContent).toBe('Clicks: 1')

  fireEvent.click(getByRole('link', { name: 'About' }))
  await settled()
  expect(getByRole('heading').textContent).toBe('About')
})
`,
  }
}
