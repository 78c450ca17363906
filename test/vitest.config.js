import { defineConfig } from 'vitest/config'
import { alias, root } from '../scripts/project.js'
import { chosenEngines } from './support/engines/installed.js'

const SLOW = { testTimeout: 120_000, hookTimeout: 180_000 }

/** These use Playwright, through support/browser.js. Other browser tests run in every engine. */
const CHROMIUM_ONLY = [
  'cart',
  'chat',
  'conduit',
  'console',
  'contacts',
  'examples-index',
  'hot-replacement',
  'mail',
  'manual',
  'playground-hang',
  'rails',
  'recipes',
  'tailwind',
  'todomvc',
].map((name) => `test/browser/${name}.test.js`)

const browserProject = (engine) => ({
  extends: true,
  test: {
    name: engine,
    include: ['test/browser/**/*.test.{js,ts}'],
    exclude: engine === 'chromium' ? [] : CHROMIUM_ONLY,
    provide: { engine },
    globalSetup: ['test/support/serve.js'],
    // Files then share a worker, and with it a browser.
    isolate: false,
    expect: { poll: { timeout: 15_000 } },
    ...SLOW,
  },
})

export default defineConfig({
  root,
  resolve: { alias },
  test: {
    // Vitest leaves a core idle, which halves a small machine, and most of these tests only wait.
    maxWorkers: '100%',
    execArgv: ['--expose-gc'],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{js,ts}'],
          exclude: ['test/{browser,types,package}/**'],
          environment: 'happy-dom',
          setupFiles: ['test/support/setup.js'],
          testTimeout: 30_000,
        },
      },
      ...chosenEngines().map(browserProject),
      {
        extends: true,
        test: {
          name: 'tools',
          include: ['test/{types,package}/**/*.test.{js,ts}'],
          ...SLOW,
          testTimeout: 300_000,
        },
      },
    ],
  },
})
