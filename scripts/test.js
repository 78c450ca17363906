// Runs lint, the type check and all tests, and ends with one total. Arguments go to Vitest.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root, tsc } from './project.js'

function succeeds(title, script, ...args) {
  console.log(`\n== ${title}`)
  return (
    spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: 'inherit' }).status === 0
  )
}

function runVitest() {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-results-'))
  const file = join(folder, 'results.json')
  const ok = succeeds(
    'Tests',
    'node_modules/vitest/vitest.mjs',
    'run',
    '--config=test/vitest.config.js',
    '--reporter=default',
    '--reporter=json',
    `--outputFile.json=${file}`,
    ...process.argv.slice(2),
  )
  const results = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {}
  rmSync(folder, { recursive: true })
  const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = results
  // A file that cannot load, or a stray error, fails the run without failing any one test.
  const failed = ok ? numFailedTests : Math.max(numFailedTests, 1)
  return { passed: numPassedTests, failed, skipped: numPendingTests }
}

const checks = [
  succeeds('Lint', 'node_modules/@biomejs/biome/bin/biome', 'check', '--error-on-warnings', '.'),
  succeeds('Types', tsc, '--noEmit'),
]
const tests = runVitest()
const failed = tests.failed + checks.filter((ok) => !ok).length

console.log(
  `\n${tests.passed} passed, ${failed} failed${tests.skipped ? `, ${tests.skipped} skipped` : ''}`,
)
process.exitCode = failed ? 1 : 0
