import { full_stack, rubellite } from 'rubellite/vite'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [rubellite(), full_stack()],
  test: {
    environment: 'happy-dom',
    // Tests never touch your data.
    env: { DATABASE_URL: '', DATABASE_FILE: ':memory:' },
    testTimeout: 30_000,
  },
})
