import { observable } from 'rubellite'
import { readRecord, writeRecord } from './storage.js'

interface Settings {
  /** Without one, the system's. */
  theme: 'light' | 'dark' | undefined
  /** The editor's share of the width, and the preview's of the height, in percent. */
  editor_width: number
  preview_height: number
}

export const clampShare = (percent: number): number => Math.min(Math.max(percent, 15), 85)

const { theme, editor_width, preview_height } = readRecord('settings') ?? {}

export const settings: Settings = observable({
  theme: theme === 'light' || theme === 'dark' ? theme : undefined,
  editor_width: clampShare(Number(editor_width) || 61),
  preview_height: clampShare(Number(preview_height) || 66),
})

export function changeSettings(change: Partial<Settings>): void {
  writeRecord('settings', Object.assign(settings, change))
}

/** A theme that equals the system's is not kept, so that the page follows the system again. */
export function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
  const theme = (settings.theme ?? system) === 'dark' ? 'light' : 'dark'
  changeSettings({ theme: theme === system ? undefined : theme })
}
