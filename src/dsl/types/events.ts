export interface EventOptions {
  /** Calls `preventDefault` first. */
  prevent?: boolean
  /** Calls `stopPropagation` first. */
  stop?: boolean
  /** Listens on the event's way down. */
  capture?: boolean
}

type Prefix =
  | 'key'
  | 'mouse'
  | 'pointer'
  | 'touch'
  | 'drag'
  | 'focus'
  | 'animation'
  | 'transition'
  | 'composition'
  | 'before'
  | 'context'
  | 'aux'
  | 'scroll'
  | 'selection'
  | 'loaded'
  | 'time'
  | 'volume'
  | 'rate'
  | 'duration'
  | 'fullscreen'
  | 'form'
  | 'slot'
  | 'cue'

interface Irregular {
  dblclick: 'double_click'
  canplay: 'can_play'
  canplaythrough: 'can_play_through'
  loadstart: 'load_start'
  selectstart: 'select_start'
  gotpointercapture: 'got_pointer_capture'
  lostpointercapture: 'lost_pointer_capture'
}

type Split<Name, First extends string = Prefix> = First extends unknown
  ? Name extends `${First}${infer Rest}`
    ? Rest extends ''
      ? never
      : `${First}_${Rest}`
    : never
  : never

type RubySpelling<Name> = Name extends keyof Irregular ? Irregular[Name] : Split<Name>

type DomEvents = HTMLElementEventMap & Pick<HTMLMediaElementEventMap, 'encrypted'>

/** Each event under its DOM name and its Ruby spelling. */
export type Events = {
  [Name in keyof DomEvents as Name | RubySpelling<Name>]: DomEvents[Name]
} & { enter: KeyboardEvent; escape: KeyboardEvent }

/** Accepts a name that is spelt exactly: in angle brackets, or with a capital, dash or colon. */
export type ExactName<Name extends string> = Name extends
  | `<${string}>`
  | `${string}${'-' | ':'}${string}`
  ? Name
  : Name extends Lowercase<Name>
    ? never
    : Lowercase<Name> extends Misspelt
      ? never
      : Name

/** Written with capitals, as in React, these are taken for mistakes: no browser fires a `keyDown`. */
type Misspelt =
  `${'' | 'on'}${'doubleclick' | 'dblclick' | 'contextmenu' | Extract<keyof DomEvents, `${'key' | 'mouse' | 'pointer' | 'touch'}${string}`>}`

/** A custom event is any `Event`, unless the handler says which. */
export type EventOf<Name> = Name extends keyof Events
  ? Events[Name]
  : Name extends `<${infer Inner extends keyof DomEvents}>`
    ? DomEvents[Inner]
    : Event

/** No value is of this type, whose name stands in the compiler's message. */
export interface NoSuchEvent<Name> {
  readonly misspelt: Name
}

/** As the constraint of a name, this has an editor offer the known events. */
export type AnyEventName<Own = never> = keyof Events | (Own & string) | (string & {})

/** Accepts an event's name, or a list of them. */
export type EventNames<Name extends string, Own = never> =
  | (Name extends keyof Events | Own ? Name : ExactName<Name>)
  | readonly (Name extends keyof Events | Own ? Name : ExactName<Name>)[]
  // For a name whose type is a parameter of the caller's.
  | (NoInfer<Name> & (keyof Events | Own))

/** What a handler gets. Only for a custom event may its annotation say which kind that is. */
export type Heard<Name, Custom, Node> = [Name] extends [keyof Events]
  ? On<Events[Name], Node>
  : On<Custom, Node>

export type On<Event, Node> = Event & { readonly currentTarget: Node }

/** `value_change` is `ValueChange`. */
export type PascalCase<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${PascalCase<Head>}${PascalCase<Tail>}`
  : Name extends `${infer Head}-${infer Tail}`
    ? `${PascalCase<Head>}${PascalCase<Tail>}`
    : Capitalize<Name & string>

/** `ValueChange` is `_value_change`. */
export type Underscored<Name> = Name extends `${infer Head}${infer Tail}`
  ? `${Head extends Lowercase<Head> ? Head : `_${Lowercase<Head>}`}${Underscored<Tail>}`
  : ''
