import type { CommonAttributes, Size, Words } from './common-attributes.js'
import type { AnyElement } from './elements.js'

export interface GlobalAttributes extends CommonAttributes {
  accesskey: string
  autocapitalize: 'off' | 'none' | 'on' | 'sentences' | 'words' | 'characters'
  autocorrect: boolean | 'on' | 'off'
  contenteditable: boolean | 'true' | 'false' | 'plaintext-only'
  dir: 'ltr' | 'rtl' | 'auto'
  draggable: boolean | 'true' | 'false'
  enterkeyhint: 'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send'
  exportparts: string
  hidden: boolean | 'until-found'
  inert: boolean
  inputmode: 'none' | 'text' | 'decimal' | 'numeric' | 'tel' | 'search' | 'email' | 'url'
  is: string
  itemid: string
  itemprop: string
  itemref: string
  itemscope: boolean
  itemtype: string
  popover: boolean | 'auto' | 'hint' | 'manual'
  spellcheck: boolean | 'true' | 'false'
  title: string
  translate: boolean | 'yes' | 'no'
}

type Count = number | `${number}`
type Target = Words<'_self' | '_blank' | '_parent' | '_top'>
type Method = 'get' | 'post' | 'dialog' | 'GET' | 'POST'

interface Dimensions {
  width: Size
  height: Size
}

interface Fetched {
  crossorigin: '' | 'anonymous' | 'use-credentials'
  fetchpriority: 'high' | 'low' | 'auto'
  referrerpolicy: ReferrerPolicy
}

interface Hyperlink extends Pick<Fetched, 'referrerpolicy'> {
  download: boolean | string
  href: string
  hreflang: string
  ping: string
  rel: string
  target: Target
  type: string
}

interface Control {
  disabled: boolean
  form: string
  name: string
}

interface Submitter {
  formaction: string
  formenctype: string
  formmethod: Method
  formnovalidate: boolean
  formtarget: Target
  popovertarget: string
  popovertargetaction: 'show' | 'hide' | 'toggle'
}

interface TextEntry extends Control {
  autocomplete: string
  /** The first text of a field that has no `value` and no `.bind`. */
  defaultValue: string | number
  dirname: string
  maxlength: Count
  minlength: Count
  placeholder: string
  readonly: boolean
  required: boolean
  value: string | number
}

interface Media extends Pick<Fetched, 'crossorigin'> {
  autoplay: boolean
  controls: boolean
  controlslist: string
  disableremoteplayback: boolean
  loop: boolean
  muted: boolean
  preload: '' | 'none' | 'metadata' | 'auto'
  src: string
  srcObject: MediaProvider
  volume: number
}

interface Cell {
  colspan: Count
  headers: string
  rowspan: Count
}

interface Edit {
  cite: string
  datetime: string
}

type InputType =
  | 'button'
  | 'checkbox'
  | 'color'
  | 'date'
  | 'datetime-local'
  | 'email'
  | 'file'
  | 'hidden'
  | 'image'
  | 'month'
  | 'number'
  | 'password'
  | 'radio'
  | 'range'
  | 'reset'
  | 'search'
  | 'submit'
  | 'tel'
  | 'text'
  | 'time'
  | 'url'
  | 'week'

interface Input extends Omit<TextEntry, 'value'>, Submitter, Dimensions {
  accept: string
  alt: string
  capture: 'user' | 'environment'
  checked: boolean
  /** The first state of a box that has no `checked` and no `.bind`. */
  defaultChecked: boolean
  indeterminate: boolean
  list: string
  max: Size
  min: Size
  multiple: boolean
  pattern: string
  size: Count
  src: string
  step: Size
  type: InputType
  value: string | number | boolean
}

/** What each HTML tag takes besides the global attributes. */
export interface HtmlAttributes {
  a: Hyperlink
  area: Hyperlink & { alt: string; coords: string; shape: 'rect' | 'circle' | 'poly' | 'default' }
  audio: Media
  base: { href: string; target: Target }
  blockquote: { cite: string }
  button: Control &
    Submitter & {
      command: string
      commandfor: string
      type: 'button' | 'submit' | 'reset'
      value: string | number
    }
  canvas: Dimensions
  col: { span: Count }
  colgroup: { span: Count }
  data: { value: string | number }
  del: Edit
  details: { name: string; open: boolean }
  dialog: { closedby: 'any' | 'closerequest' | 'none'; open: boolean }
  embed: Dimensions & { src: string; type: string }
  fieldset: Control
  form: {
    'accept-charset': string
    action: string
    autocomplete: 'on' | 'off'
    enctype: string
    method: Method
    name: string
    novalidate: boolean
    rel: string
    target: Target
  }
  iframe: Dimensions &
    Pick<Fetched, 'referrerpolicy'> & {
      allow: string
      allowfullscreen: boolean
      loading: 'eager' | 'lazy'
      name: string
      sandbox: string
      src: string
      /** Markup, so it must come from `unsafe_html`. */
      srcdoc: AnyElement
    }
  img: Dimensions &
    Fetched & {
      alt: string
      decoding: 'sync' | 'async' | 'auto'
      ismap: boolean
      loading: 'eager' | 'lazy'
      sizes: string
      src: string
      srcset: string
      usemap: string
    }
  input: Input
  ins: Edit
  label: { for: string }
  li: { value: Count }
  link: Fetched & {
    as: string
    blocking: 'render'
    disabled: boolean
    href: string
    hreflang: string
    imagesizes: string
    imagesrcset: string
    integrity: string
    media: string
    rel: string
    sizes: string
    type: string
  }
  map: { name: string }
  meta: {
    charset: string
    content: string
    'http-equiv': string
    media: string
    name: string
    property: string
  }
  meter: Record<'high' | 'low' | 'max' | 'min' | 'optimum' | 'value', Count>
  object: Dimensions & { data: string; form: string; name: string; type: string }
  ol: { reversed: boolean; start: Count; type: '1' | 'a' | 'A' | 'i' | 'I' }
  optgroup: { disabled: boolean; label: string }
  option: { disabled: boolean; label: string; selected: boolean; value: string | number | boolean }
  output: { for: string; form: string; name: string }
  progress: { max: Count; value: Count }
  q: { cite: string }
  script: Fetched & {
    async: boolean
    blocking: 'render'
    defer: boolean
    integrity: string
    nomodule: boolean
    src: string
    type: string
  }
  select: Control & {
    autocomplete: string
    multiple: boolean
    required: boolean
    size: Count
    value: string | number | boolean | readonly (string | number)[]
  }
  slot: { name: string }
  source: Dimensions & Record<'media' | 'sizes' | 'src' | 'srcset' | 'type', string>
  style: { blocking: 'render'; media: string }
  td: Cell
  template: { shadowrootmode: 'open' | 'closed' }
  textarea: TextEntry & { cols: Count; rows: Count; wrap: 'hard' | 'soft' | 'off' }
  th: Cell & { abbr: string; scope: 'row' | 'col' | 'rowgroup' | 'colgroup' }
  time: { datetime: string }
  track: { default: boolean; kind: TextTrackKind; label: string; src: string; srclang: string }
  video: Media &
    Dimensions & { disablepictureinpicture: boolean; playsinline: boolean; poster: string }
}
