import type { Empty, Flat } from '../../params/types.js'
import type { Target, To, UrlInput } from './state.js'

/**
 * Has the compiler check every link against a router:
 * `declare module 'rubellite/router' { interface Register { router: typeof App } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: an app adds its member
export interface Register {}

declare const PATHS: unique symbol

/** Carries the patterns of a route or a router. They exist for the compiler alone. */
export interface HasPaths<Paths extends string> {
  readonly [PATHS]?: { paths: Paths }
}

export type PathsOf<Of> = Of extends readonly (infer Item)[]
  ? PathsOf<Item>
  : Of extends HasPaths<infer Paths>
    ? Paths
    : never

export type RegisteredPaths = Register extends { router: infer App } ? PathsOf<App> : string

type Trimmed<Path extends string> = Path extends `/${infer Rest}`
  ? Trimmed<Rest>
  : Path extends `${infer Rest}/`
    ? Trimmed<Rest>
    : Path

/** A path as it extends its parent's: empty, or with one slash in front. */
export type Step<Path extends string> = Path extends `{/${string}`
  ? Path
  : Trimmed<Path> extends ''
    ? ''
    : `/${Trimmed<Path>}`

/** The patterns of a route and its children. A lone `*` would make every path a known one. */
export type Nested<Path extends string, Below extends string> = Path extends '*' | '/*'
  ? never
  : `${Step<Path>}${'' | Below}`

export type Rooted<Paths extends string> = Paths extends '' ? '/' : Paths

/** The pattern with and without each optional group. */
type Variants<Pattern> = Pattern extends `${infer Head}{${infer Group}}${infer Tail}`
  ? Variants<`${Head}${Group | ''}${Tail}`>
  : Pattern

type Segments<Path> = Path extends `${infer Head}/${infer Tail}`
  ? [...Segments<Head>, ...Segments<Tail>]
  : Path extends ''
    ? []
    : [Path]

/** True if the segments of a path fit those of a pattern. A param's own name is no value for it. */
type Fits<Given, Wanted> = Wanted extends [infer Want, ...infer WantedRest]
  ? Want extends '*'
    ? true
    :
        | (Want extends `${string}?` ? Fits<Given, WantedRest> : never)
        | (Given extends [infer Segment, ...infer GivenRest]
            ? Segment extends `${':' | '*'}${string}`
              ? never
              : Want extends `${string}*${string}`
                ? true
                : Want extends Segment | `${string}:${string}`
                  ? Fits<GivenRest, WantedRest>
                  : never
            : never)
  : Given extends []
    ? true
    : never

type Before<Text, Mark extends string> = Text extends `${infer Head}${Mark}${string}` ? Head : Text

/** Only a path from the root can be checked: not a relative one, a whole URL or any `string`. */
type IsKnown<Path, Paths> = Path extends `//${string}`
  ? true
  : Path extends `/${string}`
    ? Fits<Segments<Before<Before<Path, '#'>, '?'>>, Segments<Variants<Paths>>>
    : true

type NameEnd = '/' | '.' | '-' | '{' | '}' | '?' | ',' | '@' | '~' | ':' | '*'

type NameAt<Text, Name extends string = ''> = Text extends `${infer Letter}${infer Rest}`
  ? Letter extends NameEnd
    ? Name
    : NameAt<Rest, `${Name}${Letter}`>
  : Name

type NamesAfter<Text, Mark extends string> = Text extends `${string}${Mark}${infer Rest}`
  ? (NameAt<Rest> extends '' ? '*' : NameAt<Rest>) | NamesAfter<Rest, Mark>
  : never

type Names<Pattern> = NamesAfter<Pattern, ':'> | NamesAfter<Pattern, '*'>

type WithoutGroups<Pattern> = Pattern extends `${infer Head}{${string}}${infer Tail}`
  ? `${Head}${WithoutGroups<Tail>}`
  : Pattern

type RequiredNames<Pattern> = Exclude<
  Names<Exclude<Segments<WithoutGroups<Pattern>>[number], `${string}?`>>,
  '*'
>

type PathParams<Pattern> = Flat<
  { readonly [Name in RequiredNames<Pattern>]: NonNullable<UrlInput> } & {
    readonly [Name in Exclude<Names<Pattern>, RequiredNames<Pattern>>]?: UrlInput
  }
>

type Filled<Pattern> = Flat<
  Pick<Target, 'query' | 'hash'> & { path: Pattern } & (Empty extends PathParams<Pattern>
      ? { params?: PathParams<Pattern> }
      : { params: PathParams<Pattern> })
>

/** `Given` if it leads to one of the patterns, and otherwise what should have been given. */
export type Destination<Given extends To, Paths extends string> = string extends Paths
  ? Given
  : Given extends { path: infer Path extends string }
    ? Path extends Paths
      ? Given extends Filled<Path>
        ? Given
        : Filled<Path>
      : true extends IsKnown<Path, Paths>
        ? Given
        : Flat<Target & { path: Paths }>
    : true extends IsKnown<Given, Paths>
      ? Given
      : Exclude<Paths, `${string}${':' | '*'}${string}`> | { path: Paths }
