import { type Files, isProgram, MAIN } from '../program/files.js'
import { parseRecord, readText, removeRecord, storedKeys, writeRecord } from './storage.js'

const KIND = 'draft:'
const VERSION = 2

export interface Draft {
  readonly id: string
  readonly title: string
  /** For a draft with a `fault`, this holds the stored text, so that it can be rescued. */
  readonly files: Files
  readonly saved_at: number
  /** The step of the tour that it began as. */
  readonly step?: string | undefined
  readonly fault?: string
}

/** Drafts that storage refused. They last as long as the page. */
const unsaved = new Map<string, Draft>()

export function hasUnsavedDrafts(): boolean {
  return unsaved.size > 0
}

export function newDraftId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 6)
}

export function readDraft(id: string): Draft | undefined {
  const text = readText(KIND + id)
  if (unsaved.has(id) || text === null) return unsaved.get(id)
  const { version, title, saved_at, step, ...content } = parseRecord(text) ?? {}
  const files = version === 1 ? { [MAIN]: content.code } : version === VERSION && content.files
  if (isProgram(files)) {
    return {
      id,
      files,
      title: typeof title === 'string' ? title : 'Draft',
      saved_at: Number(saved_at) || 0,
      step: typeof step === 'string' ? step : undefined,
    }
  }
  const fault = Number(version) > VERSION ? 'was saved by a newer playground' : 'is damaged'
  return { id, title: 'Unreadable draft', files: { [MAIN]: text }, saved_at: 0, fault }
}

/** The newest comes first. */
export function listDrafts(): Draft[] {
  const ids = storedKeys().flatMap((key) => (key.startsWith(KIND) ? key.slice(KIND.length) : []))
  return [...new Set([...ids, ...unsaved.keys()])]
    .flatMap((id) => readDraft(id) ?? [])
    .sort((a, b) => b.saved_at - a.saved_at)
}

/** Tells whether it will survive a reload. */
export function saveDraft(draft: Draft): boolean {
  const { id, ...fields } = draft
  const isStored = writeRecord(KIND + id, { version: VERSION, ...fields })
  if (isStored) unsaved.delete(id)
  else unsaved.set(id, draft)
  return isStored
}

export function deleteDraft(id: string): void {
  unsaved.delete(id)
  removeRecord(KIND + id)
}
