// What the playground and its sandboxed preview say to each other.
import type { LogEntry } from '../../src/devtools/console/log.js'

/** What a file of the user's is called in the import map and in stack traces. */
export const moduleName = (file: string): string => `playground/${encodeURI(file)}`

/** The global through which compiled code reaches the sandbox. */
export const HOOKS = '__playground'

/** A router's history. */
export interface Trail {
  urls: string[]
  index: number
}

export type StoredItems = [key: string, value: string][]

/** What one run hands on to the next, as a browser does across a reload. */
export interface Memory {
  trail?: Trail
  localStorage?: StoredItems
  sessionStorage?: StoredItems
}

/** A place in the user's code. */
export interface Place {
  file?: string | undefined
  line?: number | undefined
}

export interface ImportedName extends Place {
  name: string
  from: string
}

/** The user's code, compiled. */
export interface Script {
  /** The JavaScript of each file that runs. */
  modules: Record<string, string>
  /** What they take from the library. */
  imports: ImportedName[]
}

export type Command =
  | { type: 'run'; script: Script; memory: Memory }
  | { type: 'parser'; code: string }
  | { type: 'evaluate'; input: string }
  | { type: 'visit'; url: string }
  | { type: 'go'; distance: number }
  | { type: 'ping' }

export type Report =
  | { type: 'started'; isBroken: boolean }
  /** Whether the page has nothing on it. */
  | { type: 'blank'; isBlank: boolean }
  | { type: 'log'; entries: LogEntry[] }
  | { type: 'clear' }
  | { type: 'remember'; memory: Memory }
  | { type: 'pong' }
  /** A dialog holds the preview up, which is not a hang. */
  | { type: 'dialog' }
