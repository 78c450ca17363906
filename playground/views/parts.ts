import { BUTTON, type Child, CODE, component, DIALOG, DIV, H2, PATH, SPAN, SVG } from 'rubellite'

const ICONS = {
  add: 'M12 5v14M5 12h14',
  back: 'm15 5-7 7 7 7',
  close: 'm6 6 12 12M18 6 6 18',
  download: 'M12 3v12M8 11l4 4 4-4M5 20h14',
  drafts: 'M3 6h6l2 2h10v11H3z',
  examples: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z',
  find: 'M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M15.5 15.5 20 20',
  format: 'M4 5h16M9 10h11M9 14h8M4 19h12',
  forward: 'm9 5 7 7-7 7',
  gem: 'M7 3h10l5 6-10 13L2 9zM2 9h20M9.5 3 8 9l4 13 4-13-1.5-6',
  manual: 'M12 6c-2-2-5-2-9-2v14c4 0 7 0 9 2 2-2 5-2 9-2V4c-4 0-7 0-9 2v14',
  paste: 'm8 7-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14',
  rename: 'M4 20h4L20 8l-4-4L4 16z',
  run: 'M7 4v16l13-8z',
  share: 'M12 15V3M8 7l4-4 4 4M5 12v8h14v-8',
  theme: 'M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z',
}

type IconName = keyof typeof ICONS

export const Icon = (name: IconName) =>
  SVG.icon({ viewBox: '0 0 24 24', aria: { hidden: true } }, PATH({ d: ICONS[name] }))

export const IconButton = (icon: IconName, label: string, disabled = false) =>
  BUTTON.quiet({ type: 'button', title: label, aria: { label }, disabled }, Icon(icon))

/** On a narrow screen only the icon shows. */
export const Labelled = (icon: IconName, label: string): Child => [Icon(icon), SPAN.label(label)]

/** Backticks mark code. */
export const prose = (text: string): Child =>
  text.split('`').map((part, index) => (index % 2 ? CODE(part) : part))

/** Puts a node that lives outside Rubellite into the element that gets this `ref`. */
export const holding = (node: Node) => (holder: Element | null) => {
  if (holder && node.parentNode !== holder) holder.append(node)
}

/** Asks once more before it fires. */
export const DeleteButton = component('DeleteButton')
  .fires('delete')
  .state('isAsking', false)
  .render(({ state, fire }) =>
    BUTTON.quiet(
      { type: 'button', class: { 'has-errors': state.isAsking } },
      state.isAsking ? 'Delete for good?' : 'Delete',
    )
      .on('click', () => {
        if (state.isAsking) fire('delete')
        else state.isAsking = true
      })
      .on('blur', () => (state.isAsking = false)),
  )

/** A modal dialog, open for as long as it is mounted. */
export const Dialog = component('Dialog')
  .param('title', String)
  .fires('close')
  .def('dialog', ({ dom_node }) => {
    const node = dom_node()
    return node instanceof HTMLDialogElement ? node : undefined
  })
  .after_mount(({ dialog }) => dialog()?.showModal())
  // Closing is what gives focus back.
  .before_unmount(({ dialog }) => dialog()?.close())
  .render(({ params, children, fire }) =>
    DIALOG(
      { aria: { label: params.title } },
      DIV.dialog_head(
        H2(params.title),
        IconButton('close', 'Close').on('click', () => fire('close')),
      ),
      children,
    ).on('close', () => fire('close')),
  )
