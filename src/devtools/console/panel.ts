import { render } from 'preact'
import { renderInto } from '../../dsl/mount.js'
import { BUTTON, DIV, SECTION, STRONG, STYLE } from '../../dsl/tags/html.js'
import { describe } from '../../utils/describe.js'
import { captureConsole } from './capture.js'
import { createEvaluator } from './evaluate.js'
import { Log } from './log.js'
import { PANEL_STYLES, VIEW_STYLES } from './styles.js'
import { ConsoleView } from './view.js'

let closeOpenPanel: (() => void) | undefined

/** Shows the console in a shadow root, in place of an earlier one. Returns its close function. */
export function openPanel(context: object, title: string): () => void {
  if (Object(context) !== context) {
    throw new TypeError(
      `open_console needs an object as its context, such as { cart }, but got ${describe(context)}.`,
    )
  }
  if (typeof document === 'undefined') throw new Error('open_console needs a browser page.')
  closeOpenPanel?.()

  const log = new Log()
  const evaluate = createEvaluator(context)
  const stopCapture = captureConsole(log)
  const lastFocus = document.activeElement
  const host = document.createElement('rubellite-console')
  const root = host.attachShadow({ mode: 'open' })
  // Outside the body, which an app may be mounted on.
  document.documentElement.append(host)

  const panel = SECTION(
    { class: 'panel', aria: { label: title } },
    STYLE(PANEL_STYLES + VIEW_STYLES),
    DIV(
      { class: 'bar' },
      STRONG(title),
      BUTTON('Clear').on('click', () => log.clear()),
      BUTTON('Close').on('click', close),
    ),
    ConsoleView({ log }).on('run', async (input) => log.add(await evaluate(input))),
  )
    .on('escape', close)
    // What is typed here is not for the app's shortcuts.
    .on(['keydown', 'keyup', 'keypress'], (event) => event.stopPropagation())
  // Not `mount`, which would run `Boot` ahead of the app.
  const mounted = renderInto(root, panel, render)
  root.querySelector('textarea')?.focus()

  function close(): void {
    if (closeOpenPanel !== close) return
    closeOpenPanel = undefined
    if (document.activeElement === host && lastFocus instanceof HTMLElement) lastFocus.focus()
    stopCapture()
    mounted.unmount()
    host.remove()
  }

  closeOpenPanel = close
  return close
}
