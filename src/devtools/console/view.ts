import { each } from '../../components/each.js'
import { component } from '../../dsl/component-builder/builder.js'
import { TEXTAREA } from '../../dsl/tags/fields.js'
import { BUTTON, DIV, SPAN } from '../../dsl/tags/html.js'
import type { Component } from '../../dsl/types/component.js'
import type { Child } from '../../dsl/types/elements.js'
import { InputHistory } from './input-history.js'
import { Log, type Row } from './log.js'
import { isUnfinished } from './syntax.js'

const MARKS: Partial<Record<Row['level'], string>> = { input: '›', result: '‹' }
const MAX_PROMPT_ROWS = 6

function showRow(row: Row, locate: (line: number, file: string) => void): Child {
  const { level, text, line, file = '', count, depth = 0 } = row
  return DIV(
    { class: ['console-row', level] },
    MARKS[level] && SPAN({ class: 'console-mark', aria: { hidden: true } }, MARKS[level]),
    count > 1 && SPAN({ class: 'console-count' }, `${count}×`),
    SPAN({ class: 'console-text', style: { padding_left: depth * 14 } }, text),
    line &&
      BUTTON({ class: 'console-line' }, file ? `${file}:${line}` : `line ${line}`).on('click', () =>
        locate(line, file),
      ),
  )
}

/** Keeps the newest row in sight, unless the reader has scrolled up. Returns its stop function. */
function followEnd(list: Element): () => void {
  let height = list.scrollHeight
  const observer = new MutationObserver(() => {
    if (list.scrollTop + list.clientHeight >= height - 8) list.scrollTop = list.scrollHeight
    height = list.scrollHeight
  })
  observer.observe(list, { childList: true })
  return () => observer.disconnect()
}

/** Which way an arrow key walks the history. Within a longer input, it moves the caret. */
function directionOf(key: string, field: HTMLTextAreaElement): 1 | -1 | undefined {
  const { value, selectionStart, selectionEnd } = field
  if (key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) return 1
  if (key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) return -1
  return undefined
}

/** A log with a prompt below it. Whoever shows it runs the input. */
export const ConsoleView: Component<{ log: Log }, { run: [string]; locate: [number, string] }> =
  component('Console')
    .param('log', Log)
    .fires('run', String)
    .fires('locate', Number, String)
    .state('input', '')
    .state('history', () => new InputHistory())
    .def('submit', ({ params, state, fire }, event: KeyboardEvent) => {
      const { input } = state
      if (event.shiftKey || (isUnfinished(input) && !event.ctrlKey && !event.metaKey)) return
      event.preventDefault()
      if (!input.trim()) return
      state.input = ''
      state.history.add(input)
      params.log.add({ level: 'input', text: input })
      fire('run', input)
    })
    .after_mount(({ dom_node }) => {
      const list = dom_node()?.firstChild
      return list instanceof Element ? followEnd(list) : undefined
    })
    .render(({ params, state, fire, submit }) =>
      DIV(
        { class: 'console' },
        DIV(
          { class: 'console-rows', role: 'log', tabindex: 0, aria: { label: 'Console output' } },
          each(params.log.rows, (row) => showRow(row, (line, file) => fire('locate', line, file))),
        ),
        DIV(
          { class: 'console-prompt' },
          SPAN({ class: 'console-mark', aria: { hidden: true } }, '›'),
          () =>
            TEXTAREA({
              rows: Math.min(state.input.split('\n').length, MAX_PROMPT_ROWS),
              placeholder: 'Run JavaScript here',
              aria: { label: 'Console input' },
              spellcheck: false,
              autocapitalize: 'off',
              autocorrect: false,
            })
              .bind(state, 'input')
              .on('enter', submit)
              .on('key_down', (event) => {
                const direction = directionOf(event.key, event.currentTarget)
                if (!direction || event.shiftKey || event.isComposing) return
                event.preventDefault()
                state.input = state.history.step(direction, state.input)
              }),
        ),
      ),
    )
