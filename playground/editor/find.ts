import { openSearchPanel, search, searchKeymap } from '@codemirror/search'
import { StateEffect, StateField } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'

const look = EditorView.theme({
  '.cm-panels-top': { borderBottom: '1px solid var(--line)' },
  '.cm-panel.cm-search': { padding: '4px 32px 4px 10px', fontSize: '13px' },
  '.cm-panel.cm-search :is(.cm-textfield, .cm-button)': {
    minHeight: '28px',
    marginRight: '4px',
    padding: '0 7px',
    border: '1px solid var(--line)',
    borderRadius: '6px',
    background: 'var(--ground)',
    fontSize: 'inherit',
  },
  '.cm-panel.cm-search .cm-textfield': { width: 'min(12em, 30vw)' },
  '.cm-panel.cm-search label': { display: 'inline-block', fontSize: 'inherit' },
  '.cm-panel.cm-search [name=close]': { padding: '0 8px', color: 'var(--ink)' },
  '.cm-content .cm-searchMatch': { background: 'var(--caution)' },
  '.cm-content .cm-searchMatch-selected': { outline: '2px solid var(--accent)' },
})

/** Marks a state that has the extensions. */
const canFind = StateField.define({ create: () => true, update: () => true })

/** Opens the panel for find and replace. */
export function openFind(view: EditorView): void {
  if (!view.state.field(canFind, false)) {
    const extensions = [canFind, search({ top: true }), keymap.of(searchKeymap), look]
    view.dispatch({ effects: StateEffect.appendConfig.of(extensions) })
  }
  openSearchPanel(view)
}
