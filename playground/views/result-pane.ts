import { BUTTON, type Child, component, DIV, FORM, H2, INPUT, P, SECTION, STYLE } from 'rubellite'
import { VIEW_STYLES } from '../../src/devtools/console/styles.js'
import { ConsoleView } from '../../src/devtools/console/view.js'
import { changeSettings, settings } from '../documents/settings.js'
import { preview } from '../preview/preview.js'
import { goToLine, runNow } from '../session.js'
import { holding, IconButton, prose } from './parts.js'
import { Splitter } from './splitter.js'

const AddressBar = component('AddressBar')
  // What is being typed in place of the address.
  .state('typed', null as string | null)
  .def('go', ({ state }, distance: number) => {
    state.typed = null
    preview.send({ type: 'go', distance })
  })
  .def('visit', ({ state }) => {
    const path = (state.typed ?? preview.address?.url ?? '').trim().replace(/^https?:\/\/[^/]*/, '')
    state.typed = null
    preview.send({ type: 'visit', url: path.replace(/^\/*/, '/') })
  })
  .render(({ state, go, visit }) =>
    FORM.address(
      IconButton('back', 'Back', !preview.address?.canGoBack).on('click', () => go(-1)),
      IconButton('forward', 'Forward', !preview.address?.canGoForward).on('click', () => go(1)),
      INPUT({
        value: state.typed ?? preview.address?.url,
        aria: { label: 'Address' },
        spellcheck: false,
        autocapitalize: 'off',
        enterkeyhint: 'go',
      })
        .on('change', ({ currentTarget }) => (state.typed = currentTarget.value))
        .on(['escape', 'blur'], () => (state.typed = null)),
    ).on('submit', visit, { prevent: true }),
  )

function Trouble(): Child {
  const { status, isShowing } = preview
  const again = (label: string) => BUTTON(label).on('click', runNow)
  if (status === 'paused') {
    return P.trouble(
      'This code froze the page last time, so it has not been run.',
      again('Run it anyway'),
    )
  }
  if (status === 'stopped') return P.trouble('The preview has stopped.', again('Run again'))
  if (status !== 'broken') return null
  return P.trouble(
    isShowing
      ? 'The code has an error. This is its last good run.'
      : 'The code has an error. See the console.',
  )
}

const BlankHint = () =>
  preview.status === 'live' &&
  preview.isBlank &&
  P.hint(prose("The page is empty. To show something, mount it: `mount(H1('Hello'), '#app')`"))

export const ResultPane = component('ResultPane').render(() =>
  DIV.result_pane(
    { style: { '--share': `${settings.preview_height}%` } },
    SECTION.pane(
      { aria: { label: 'Result' } },
      DIV.bar(H2('Preview'), () => preview.address && AddressBar()),
      DIV({ role: 'status' }, Trouble, BlankHint),
      DIV.preview({ ref: holding(preview.stage) }),
    ),
    Splitter({
      label: 'Height of the preview',
      share: settings.preview_height,
      orientation: 'horizontal',
    }).on('resize', (preview_height) => changeSettings({ preview_height })),
    SECTION.pane(
      { aria: { label: 'Console' } },
      STYLE(VIEW_STYLES),
      DIV.bar(
        H2('Console'),
        BUTTON.quiet('Clear').on('click', () => preview.log.clear()),
      ),
      ConsoleView({ log: preview.log })
        .on('run', (input) => preview.evaluate(input))
        .on('locate', goToLine),
    ),
  ),
)
