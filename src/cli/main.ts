#!/usr/bin/env node
import { Refusal } from './refusal.js'
import { runCommand } from './run-command.js'

try {
  console.log(runCommand(process.argv.slice(2), process.cwd()))
} catch (error) {
  // A file that cannot be written is no bug of ours, so it needs no stack either.
  if (!(error instanceof Refusal || (error instanceof Error && 'syscall' in error))) throw error
  console.error(`rubellite: ${error.message}`)
  process.exitCode = 1
}
