// What the playground and its sandboxed preview say to each other.
import type { LogEntry } from '../../src/devtools/console/log.js'

export const MODULE_NAMES = [
  'rubellite',
  'rubellite/router',
  'rubellite/embed',
  'rubellite/data',
  'rubellite/devtools',
  'preact',
  'preact/hooks',
] as const

/** The name of the user's code in stack traces. */
export const SCRIPT_NAME = 'playground.ts'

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

export interface ImportedName {
  name: string
  from: string
  line: number | undefined
}

/** The user's code, compiled. */
export interface Script {
  code: string
  imports: ImportedName[]
}

export type Command =
  | { type: 'run'; script: Script; memory: Memory }
  | { type: 'evaluate'; input: string }
  | { type: 'visit'; url: string }
  | { type: 'go'; distance: number }
  | { type: 'ping' }

export type Report =
  | { type: 'started'; isBroken: boolean }
  | { type: 'log'; entries: LogEntry[] }
  | { type: 'clear' }
  | { type: 'remember'; memory: Memory }
  | { type: 'pong' }
  /** A dialog holds the preview up, which is not a hang. */
  | { type: 'dialog' }
