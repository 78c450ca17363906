// Ties the workspace, the editor and the preview together.
import { observable } from 'rubellite'
import { hasUnsavedDrafts } from './documents/drafts.js'
import { workspace } from './documents/workspace.js'
import { Editor } from './editor/editor.js'
import { preview } from './preview/preview.js'

const TYPING_PAUSE = 350

export const PANES = ['Tour', 'Code', 'Result'] as const

/** The pane that shows on a narrow screen. */
export const screen = observable({ pane: 'Code' as (typeof PANES)[number] })

let timer: ReturnType<typeof setTimeout> | undefined

export function runNow(): void {
  clearTimeout(timer)
  preview.run(workspace.code)
}

export const editor = new Editor({
  edit(code) {
    workspace.edit(code)
    clearTimeout(timer)
    timer = setTimeout(runNow, TYPING_PAUSE)
  },
  run: runNow,
})

export function goToLine(line: number): void {
  screen.pane = 'Code'
  // Once that pane shows, it can take focus.
  requestAnimationFrame(() => editor.goToLine(line))
}

export function startSession(): void {
  workspace.onOpen = (code) => {
    clearTimeout(timer)
    editor.open(code)
    preview.open(code)
  }
  workspace.openLocation()
  addEventListener('hashchange', () => workspace.openLocation())
  addEventListener('beforeunload', (event) => hasUnsavedDrafts() && event.preventDefault())
}
