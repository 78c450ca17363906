import { BUTTON, component, DIV, NAV } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import { typeCheck } from '../language/client.js'
import { MAIN } from '../program/files.js'
import { editor, showFile } from '../session.js'
import { FileDialog } from './file-dialog.js'
import { IconButton, Labelled } from './parts.js'

function Tab(file: string) {
  return BUTTON.quiet(
    {
      key: file,
      aria: { current: file === workspace.file },
      class: { 'has-errors': !!typeCheck.problems[file] },
    },
    file,
  ).on('click', () => showFile(file))
}

/** The program's files, and what can be done to the one that shows. */
export const FileBar = component('FileBar')
  .state('dialog', null as 'new' | 'rename' | null)
  .render(({ state }) => [
    DIV.file_bar(
      NAV({ aria: { label: 'Files' } }, Object.keys(workspace.files).map(Tab)),
      workspace.file !== MAIN &&
        IconButton('rename', 'Rename or delete this file').on(
          'click',
          () => (state.dialog = 'rename'),
        ),
      IconButton('add', 'New file').on('click', () => (state.dialog = 'new')),
      BUTTON.quiet
        .apart({ title: 'Find and replace (Ctrl or ⌘ + F)' }, Labelled('find', 'Find'))
        .on('click', () => editor.find()),
      BUTTON.quiet({ title: 'Format (Shift + Alt + F)' }, Labelled('format', 'Format')).on(
        'click',
        () => editor.format(),
      ),
    ),
    state.dialog &&
      FileDialog({ is_new: state.dialog === 'new' }).on('close', () => (state.dialog = null)),
  ])
