import type { AriaAttributes, AriaRole } from 'preact'

/** Suggests these words, and accepts any other. */
export type Words<Known extends string> = Known | (string & {})
export type Size = number | string

/** A string, a list or `{ name: condition }`, nested freely. */
export type ClassValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly ClassValue[]
  | { readonly [name: string]: unknown }

type Scalar = string | number | boolean | null | undefined
type StyleValue = string | number | false | null | undefined
type CssProperty = {
  [Name in keyof CSSStyleDeclaration & string]: CSSStyleDeclaration[Name] extends string
    ? Name
    : never
}[keyof CSSStyleDeclaration & string]

/** Names in camel case, with dashes or with underscores. Numbers get `px` where CSS needs a unit. */
export type Style = { readonly [Name in CssProperty]?: StyleValue } & {
  readonly [name: `${string}${'-' | '_'}${string}`]: StyleValue
}

type AriaName = keyof AriaAttributes extends `aria-${infer Name}` ? Name : never

type Aria = { readonly [Name in AriaName]?: Scalar }

/** What every HTML, SVG and MathML tag takes. */
export interface CommonAttributes {
  class: ClassValue
  style: string | Style
  /** `{ user_id: 7 }` gives `data-user-id="7"`. */
  data: { readonly [name: string]: Scalar }
  /** `{ label: 'Close' }` gives `aria-label="Close"`. */
  aria: Aria
  autofocus: boolean
  id: string
  lang: string
  nonce: string
  part: string
  role: AriaRole
  slot: string
  tabindex: number | `${number}`
}
