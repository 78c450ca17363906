import type { Ref } from 'preact'
import type { CommonAttributes } from './common-attributes.js'
import type {
  Child,
  CustomTagElement,
  FieldElement,
  IfCalled,
  IsWritable,
  TagElement,
} from './elements.js'
import type { FirstArgument } from './first-argument.js'
import type { GlobalAttributes, HtmlAttributes } from './html-attributes.js'
import type {
  MathAttributes,
  MathGlobalAttributes,
  SvgAttributes,
  SvgGlobalAttributes,
} from './svg-attributes.js'

/**
 * List your class names here to have them typed under `noUncheckedIndexedAccess`:
 * `declare module 'rubellite' { interface ClassNames { todo_count: true } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: apps add its members
export interface ClassNames {}

/** MathML has an `a` too, but HTML's is the one that people mean. */
type MathName = Exclude<keyof MathMLElementTagNameMap | keyof MathAttributes, 'a'>

/** The DOM node that a tag makes. Custom elements can join `HTMLElementTagNameMap`. */
export type NodeOf<Name> = Name extends keyof HTMLElementTagNameMap
  ? HTMLElementTagNameMap[Name]
  : Name extends keyof SVGElementTagNameMap
    ? SVGElementTagNameMap[Name]
    : Name extends MathName
      ? MathMLElement
      : HTMLElement

type With<Global, Own, Name> = Name extends keyof Own
  ? Omit<Global, keyof Own[Name]> & Own[Name]
  : Global

/** What a custom element adds to `HTMLElement`, and lets others set. */
type OwnProperties<Node> = {
  [Key in keyof Node as Key extends keyof HTMLElement | keyof GlobalAttributes | keyof Extras<Node>
    ? never
    : IsWritable<Node, Key> extends true
      ? Key
      : never]: Node[Key]
}

export type Attributes<Name> = Name extends MathName
  ? With<MathGlobalAttributes, MathAttributes, Name>
  : Name extends `${string}-${string}`
    ? Omit<GlobalAttributes, 'data'> & OwnProperties<NodeOf<Name>>
    : Name extends keyof HTMLElementTagNameMap
      ? With<GlobalAttributes, HtmlAttributes, Name>
      : Name extends keyof SVGElementTagNameMap
        ? With<SvgGlobalAttributes, SvgAttributes, Name>
        : GlobalAttributes

/** Any attribute may be switched off with `null`, `undefined` or `false`. */
export type Optional<Given> = {
  readonly [Name in keyof Given]?: Given[Name] | false | null | undefined
}

export interface Extras<Node> {
  /** Tells this element from its siblings. Any value will do. */
  readonly key?: unknown
  readonly ref?: Ref<Node> | undefined
  readonly [name: `data-${string}` | `aria-${string}`]: string | number | boolean | null | undefined
}

/** A tag that we know nothing about takes any other prop too. */
export type Open<Name> = Name extends
  | keyof SVGElementTagNameMap
  | MathName
  | Exclude<keyof HTMLElementTagNameMap, `${string}-${string}`>
  ? unknown
  : { readonly [name: string]: unknown }

/** What a tag takes as its props: `TagProps<'button'>`. */
export type TagProps<Name> = Optional<Attributes<Name>> & Extras<NodeOf<Name>> & Open<Name>

/** What `self.others` is known to hold. It suits any tag. */
export type Others = Optional<Pick<CommonAttributes, 'class' | 'style' | 'aria' | 'id'>>

export type ElementOf<Name> = Name extends 'input' | 'textarea' | 'select'
  ? FieldElement<NodeOf<Name>>
  : Name extends `${string}-${string}`
    ? CustomTagElement<NodeOf<Name>>
    : TagElement<NodeOf<Name>>

interface CallTheTagFirst {
  readonly 'Call the tag first, as in BUTTON().on(…) or INPUT().bind(…)': never
}

/** What sets a tag apart from other functions. */
export interface AnyTag {
  readonly on: CallTheTagFirst
  readonly bind: CallTheTagFirst
  readonly while_loading: CallTheTagFirst
  readonly rescue: CallTheTagFirst
  readonly then: undefined
}

/** The tags with attributes of their own, and one that stands for each kind of tag without any. */
export type Kind =
  | keyof HtmlAttributes
  | keyof SvgAttributes
  | keyof MathAttributes
  | (keyof HTMLElementTagNameMap & `${string}-${string}`)
  | 'div'
  | 'g'
  | 'mrow'

type KindOf<Name> = Name extends Kind
  ? Name
  : Name extends keyof HTMLElementTagNameMap
    ? 'div'
    : Name extends keyof SVGElementTagNameMap
      ? 'g'
      : Name extends MathName
        ? 'mrow'
        : never

declare const KIND: unique symbol

/** Any tag of this kind, or of no known kind. The mark exists for the compiler alone. */
export interface TagOfKind<Name> extends AnyTag {
  readonly [KIND]: { readonly [Other in Exclude<Kind, Name> | typeof KIND]?: never }
}

export interface TagCall<Name> extends AnyTag {
  /** Its member is optional, so that one tag can still be assigned to the type of another. */
  readonly [KIND]: {
    readonly [Own in KindOf<Name> | typeof KIND]?: Own extends string ? true : never
  }
  <Mark = never>(
    props?: IfCalled<Mark, FirstArgument<Name>, TagProps<Name> | null>,
    ...children: Child[]
  ): ElementOf<Name>
}

/** Members of every function that are classes on a tag. */
type FunctionMember = 'name' | 'length' | 'prototype' | 'arguments' | 'caller'

type Listed<Name extends string> = {
  readonly [Class in keyof ClassNames | FunctionMember]: Tag<Name>
}

interface AnyClass<Name extends string> {
  readonly [name: string]: Tag<Name>
}

/** A tag function: `DIV(props?, ...children)`. Each property adds a class: `SPAN.todo_count(3)`. */
export type Tag<Name extends string = 'div'> = TagCall<Name> & Listed<Name> & AnyClass<Name>
