import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { bundleForNode } from './bundle.js'
import { temporaryFolder } from './databases.js'

/** Starts Node, and waits for the URL that it prints. It is killed with the test. */
export async function spawnServer(args, env) {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env } })
  const exited = once(child, 'exit')
  let errors = ''
  child.stderr.on('data', (text) => {
    errors += text
  })
  const stop = (signal) => {
    child.kill(signal)
    return exited
  }
  onTestFinished(() => stop('SIGKILL'))
  const failed = exited.then(() => Promise.reject(new Error(`The server ended: ${errors}`)))
  const [output] = await Promise.race([once(child.stdout, 'data'), failed])
  return { url: `${output}`.trim(), stop, errors: () => errors }
}

/** Gives the function that starts a server of notes on this database. */
export async function notesServers({ address }) {
  const entryPoints = [join(import.meta.dirname, 'process-main.js')]
  const script = await bundleForNode({ entryPoints }, temporaryFolder())
  return (port = 0) => spawnServer([script, address, `${port}`])
}
