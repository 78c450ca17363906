import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.modifier], color: 'light-dark(#7a3bb5, #cfa6ff)' },
  { tag: [tags.string, tags.regexp], color: 'light-dark(#1d6b45, #8fd9ac)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'light-dark(#9a4a00, #ffbf7d)' },
  { tag: [tags.typeName, tags.className], color: 'light-dark(#0b6775, #7dd6e2)' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
    color: 'light-dark(#235bb8, #94bdff)',
  },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
])

function decorating(decorator: MatchDecorator): Extension {
  return ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.marks = decorator.createDeco(view)
      },
    }),
    { decorations: ({ marks }) => marks },
  )
}

/** Tags get a colour of their own, so that the page's shape stands out. */
const tagNames = new MatchDecorator({
  regexp: /\b[A-Z][A-Z\d]*(?=\(|\.[a-z][\w.]*\()(?<!JSON|URL)/g,
  decoration: Decoration.mark({ class: 'cm-tag' }),
})

/** A line that wraps goes on under its own start, so that nesting still shows on a phone. */
const hangingIndent = new MatchDecorator({
  regexp: /^ *\S/g,
  decorate(add, from, to) {
    const indent = Math.min(to - from + 1, 20)
    const style = `padding-left: calc(${indent}ch + 6px); text-indent: -${indent}ch`
    add(from, from, Decoration.line({ attributes: { style } }))
  },
})

const look = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--accent)' },
  '.cm-tag, .cm-tag *': { color: 'var(--accent)' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 10px 0 14px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: '#8881' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)' },
  '&.cm-focused .cm-matchingBracket': { background: '#8884' },
  '.cm-tooltip, .cm-panels': { background: 'var(--surface)', color: 'var(--ink)' },
  '.cm-tooltip': {
    maxWidth: 'min(36rem, 92vw)',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', borderRadius: '7px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--tint)',
    color: 'var(--ink)',
  },
  '.cm-tooltip.cm-completionInfo': { padding: '0', width: 'max-content' },
  '.cm-diagnostic': { padding: '8px 10px' },
  '.cm-panel.cm-panel-lint ul:is(:focus, :not(:focus)) [aria-selected]': {
    background: 'var(--tint)',
    color: 'var(--ink)',
  },
  '.cm-panel.cm-panel-lint [name=close]': { color: 'var(--ink)', padding: '0 10px' },
})

export const theme: Extension = [
  look,
  decorating(tagNames),
  decorating(hangingIndent),
  syntaxHighlighting(colours),
]
