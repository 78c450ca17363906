// Ties the workspace, the editor and the preview together.
import { observable } from 'rubellite'
import { hasUnsavedDrafts } from './documents/drafts.js'
import { workspace } from './documents/workspace.js'
import { Editor } from './editor/editor.js'
import { typeCheck } from './language/client.js'
import { preview } from './preview/preview.js'
import { MAIN } from './program/files.js'

const TYPING_PAUSE = 350

export const PANES = ['Tour', 'Code', 'Result'] as const

/** The pane that shows on a narrow screen. */
export const screen = observable({ pane: 'Code' as (typeof PANES)[number] })

let timer: ReturnType<typeof setTimeout> | undefined

export function runNow(): void {
  clearTimeout(timer)
  preview.run(workspace.files)
}

export const editor = new Editor({
  files: () => workspace.files,
  edit(code) {
    workspace.edit(code)
    clearTimeout(timer)
    timer = setTimeout(runNow, TYPING_PAUSE)
  },
  run: runNow,
  notify(text) {
    workspace.notice = text
  },
})

export function showFile(file: string): void {
  if (file === workspace.file || !Object.hasOwn(workspace.files, file)) return
  workspace.file = file
  editor.show(file)
}

/** Follows a file's being added, renamed or deleted. */
export function filesChanged(): void {
  editor.show(workspace.file)
  runNow()
}

export function goToLine(line: number, file: string): void {
  screen.pane = 'Code'
  showFile(file || MAIN)
  // Once that pane shows, it can take focus.
  requestAnimationFrame(() => editor.goToLine(line))
}

export function startSession(): void {
  workspace.onOpen = () => {
    clearTimeout(timer)
    if (typeCheck.status === 'ready') typeCheck.status = 'checking'
    typeCheck.problems = {}
    editor.open()
    preview.open(workspace.files)
  }
  workspace.openLocation()
  addEventListener('hashchange', () => workspace.openLocation())
  addEventListener('beforeunload', (event) => hasUnsavedDrafts() && event.preventDefault())
}
