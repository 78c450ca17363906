import { A, BUTTON, component, DIV, H1, HEADER, MAIN, NAV, P, SPAN } from 'rubellite'
import { changeSettings, settings, switchTheme } from '../documents/settings.js'
import { workspace } from '../documents/workspace.js'
import { preview } from '../preview/preview.js'
import { PANES, screen } from '../session.js'
import { CodePane } from './code-pane.js'
import { DraftsDialog } from './drafts-dialog.js'
import { Guide } from './guide.js'
import { Icon, IconButton, Labelled } from './parts.js'
import { PasteDialog } from './paste-dialog.js'
import { ResultPane } from './result-pane.js'
import { ShareDialog } from './share-dialog.js'
import { Splitter } from './splitter.js'

const DIALOGS = { drafts: DraftsDialog, paste: PasteDialog, share: ShareDialog }

const Header = component('Header')
  .state('dialog', null as keyof typeof DIALOGS | null)
  .render(({ state }) => [
    HEADER(
      H1(Icon('gem'), 'Rubellite', SPAN.label(' playground')),
      A.button.manual({ href: 'docs/' }, Icon('manual'), 'Manual'),
      A.button.examples({ href: 'examples/' }, Labelled('examples', 'Examples')),
      BUTTON.quiet(Labelled('paste', 'Paste HTML')).on('click', () => (state.dialog = 'paste')),
      BUTTON.quiet(Labelled('drafts', 'Drafts')).on('click', () => (state.dialog = 'drafts')),
      IconButton('theme', 'Switch between light and dark').on('click', switchTheme),
      BUTTON.primary(Labelled('share', 'Share')).on('click', () => (state.dialog = 'share')),
    ),
    state.dialog && DIALOGS[state.dialog]().on('close', () => (state.dialog = null)),
  ])

const Notice = () =>
  workspace.notice &&
  DIV.notice(
    { role: 'alert' },
    P(workspace.notice),
    IconButton('close', 'Dismiss').on('click', () => (workspace.notice = '')),
  )

const PaneTabs = () =>
  NAV.pane_tabs(
    { aria: { label: 'Panes' } },
    PANES.map((pane) =>
      BUTTON(
        { aria: { pressed: screen.pane === pane } },
        pane,
        pane === 'Result' && preview.hasErrors && SPAN.has_errors(' · error'),
      ).on('click', () => (screen.pane = pane)),
    ),
  )

export const App = component('App').render(() => [
  Header(),
  Notice,
  PaneTabs,
  MAIN(
    { data: { pane: screen.pane } },
    Guide(),
    DIV.bench(
      { style: { '--share': `${settings.editor_width}%` } },
      CodePane(),
      Splitter({
        label: 'Width of the editor',
        share: settings.editor_width,
        orientation: 'vertical',
      }).on('resize', (editor_width) => changeSettings({ editor_width })),
      ResultPane(),
    ),
  ),
])
