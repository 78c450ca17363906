// Values to try for each attribute. No URL here leaves the page. `command` is missing, since
// Chromium keeps a button's `type` as it was even when a script removes that attribute.

const FLAG = [true, false]
const WORDS = ['a', 'b c', '']
const COUNTS = [0, 1, 3, '7']
const LIMITS = [0, 5, 200, 900]
const URLS = ['data:,a', 'data:,b']

const each = (names, values) => Object.fromEntries(names.split(' ').map((name) => [name, values]))

export const SAMPLES = {
  ...each(
    'allowfullscreen async autofocus autoplay checked controls default defaultChecked defer ' +
      'disabled disablepictureinpicture disableremoteplayback formnovalidate indeterminate inert ' +
      'ismap loop multiple muted nomodule novalidate open playsinline readonly required reversed selected',
    FLAG,
  ),
  ...each(
    'abbr accept accesskey allow alt charset content coords datetime dirname form headers hreflang ' +
      'id integrity label lang list media name nonce part pattern placeholder rel sizes slot target ' +
      'title usemap',
    WORDS,
  ),
  ...each('cols colspan height maxlength rows rowspan span start tabindex width', COUNTS),
  ...each('high low max min optimum step', LIMITS),
  ...each('action cite formaction href ping poster src srcset', URLS),
  ...each('autocorrect contenteditable draggable spellcheck translate', FLAG),
  as: ['script', 'style'],
  autocapitalize: ['off', 'words'],
  autocomplete: ['on', 'off'],
  blocking: ['render'],
  class: ['a', ['b', { c: true }], ''],
  closedby: ['any', 'none'],
  crossorigin: ['', 'use-credentials'],
  decoding: ['sync', 'async'],
  defaultValue: ['a', '', 500],
  dir: ['ltr', 'rtl'],
  download: [true, false, 'a.txt'],
  enctype: ['text/plain'],
  enterkeyhint: ['go', 'next'],
  fetchpriority: ['high', 'low'],
  hidden: [true, false, 'until-found'],
  inputmode: ['numeric', 'none'],
  kind: ['captions', 'chapters'],
  loading: ['lazy', 'eager'],
  method: ['post', 'dialog'],
  popover: [true, false, 'manual'],
  preload: ['none', 'metadata'],
  referrerpolicy: ['origin', 'no-referrer'],
  role: ['note', 'list'],
  sandbox: ['', 'allow-forms'],
  scope: ['row', 'col'],
  shape: ['rect', 'circle'],
  size: [1],
  style: [{ top: 1 }, { top: 2, color: 'red !important' }, { '--gap': 3 }, 'left: 1px', {}],
  type: ['text', 'password', 'number', 'range', 'checkbox', 'radio', 'hidden', 'submit', 'color'],
  value: [0, 3, '', '150'],
  volume: [0, 0.3],
  wrap: ['hard', 'off'],
}

/** These suit any tag, and are no property of it. */
export const ANY_TAG = {
  aria: [{ label: 'a' }, { hidden: false }],
  class: SAMPLES.class,
  data: [{ user_id: 7 }, { user_id: null, on: false }],
}

export const SVG_SAMPLES = {
  ...each('cx d fill id stroke-width', ['1', 2]),
  ...ANY_TAG,
  style: SAMPLES.style,
  viewBox: ['0 0 1 1'],
}
