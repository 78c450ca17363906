import type { AnyTag, Attributes, Extras, Kind, Open, Optional, TagOfKind } from './tags.js'

/** All tags share one kind of `ref`, since a callback is typed before its tag is known. */
type WrapperProps<Name> = Optional<Attributes<Name>> &
  Omit<Extras<never>, 'ref'> &
  Open<Name> & {
    readonly ref?: { current: unknown } | ((node: Element | null) => unknown) | undefined
  }

type Pairs<Name> = Name extends unknown ? [tag: TagOfKind<Name>, props: WrapperProps<Name>] : never

/** Each kind of tag with its props. Any tag takes the global attributes, and an unknown one all. */
type TagWithProps =
  Pairs<Exclude<Kind, 'div'> | 'unknown-tag'> | [tag: AnyTag, props: WrapperProps<'div'>]

/**
 * `render` has one signature and no type parameter. Only then does the compiler know its result
 * before it reads the block, which a component that renders itself depends on.
 */
export type RenderArguments<Block> =
  | [block: Block]
  | [tag: AnyTag, block: Block]
  | [...TagWithProps, block: Block]
  // No call fits this. Its literal has the compiler choose among the rest by their tag, for its message.
  | [tag: null, props: never, block: Block]
