// Where a browser runs the preview on the playground's own thread, a hang freezes both. The code
// that is starting is therefore noted, and the note is taken back once the page proves alive.
import { readRecord, removeRecord, writeRecord } from '../documents/storage.js'

const KEY = 'starting'
const PROOF_OF_LIFE = 3000

let timer: ReturnType<typeof setTimeout> | undefined

function unmark(): void {
  clearTimeout(timer)
  removeEventListener('pagehide', unmark)
  removeRecord(KEY)
}

export function markStart(code: string): void {
  writeRecord(KEY, { code })
  addEventListener('pagehide', unmark)
  clearTimeout(timer)
  timer = setTimeout(unmark, PROOF_OF_LIFE)
}

export function frozeBefore(code: string): boolean {
  return readRecord(KEY)?.code === code
}
