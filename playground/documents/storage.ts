// Everything that the playground stores is a JSON object with a `version`. Storage may be off or full.
const PREFIX = 'rubellite-playground:'
/** Of a record that names no version of its own. */
const VERSION = 1

export type StoredRecord = Record<string, unknown>

export function readText(key: string): string | null {
  try {
    return localStorage.getItem(PREFIX + key)
  } catch {
    return null
  }
}

export function parseRecord(text: string | null): StoredRecord | undefined {
  try {
    const record: unknown = JSON.parse(text ?? '')
    return record && typeof record === 'object' ? { ...record } : undefined
  } catch {
    return undefined
  }
}

/** Gives nothing for a record that is missing, damaged or of another version. */
export function readRecord(key: string): StoredRecord | undefined {
  const record = parseRecord(readText(key))
  return record?.version === VERSION ? record : undefined
}

/** Tells whether it was stored. */
export function writeRecord(key: string, fields: object): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ version: VERSION, ...fields }))
    return true
  } catch {
    return false
  }
}

export function removeRecord(key: string): void {
  if (readText(key) !== null) localStorage.removeItem(PREFIX + key)
}

export function storedKeys(): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length))
  } catch {
    return []
  }
}
