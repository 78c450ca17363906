import { defineConfig } from 'vitest/config'
import { alias, root } from '../scripts/project.js'

const SLOW = { testTimeout: 60_000, hookTimeout: 120_000 }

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
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.{js,ts}'],
          globalSetup: ['test/support/serve.js'],
          expect: { poll: { timeout: 15_000 } },
          ...SLOW,
        },
      },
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
