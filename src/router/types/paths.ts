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
  readonly [PATHS]: Paths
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

/** A segment that is any `string` may be any literal. */
type SegmentFits<Segment, Want> = Want extends Segment
  ? true
  : Want extends `${infer Text}:${string}`
    ? Segment extends `${Text}${string}`
      ? true
      : never
    : never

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
                : true extends SegmentFits<Segment, Want>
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

/** No value is of this type, whose name stands in the compiler's message. */
interface NoSuchRoute<Path> {
  readonly misspelt: Path
}

/** It tests a copy, since the compiler would infer a path from the result of a plain `Extract`. */
type StartingWith<Text, Start extends string> = Text extends infer Copy
  ? Copy extends `${Start}${string}`
    ? Text
    : never
  : never

/**
 * The path if it is known. An editor also gets the offers that go on from it. Not all of them, since
 * the compiler's message lists them too.
 */
type Known<Path extends string, Paths, Offer> =
  true extends IsKnown<Path, Paths>
    ? Path | (Path extends '' | '/' ? Offer : never)
    : NoSuchRoute<Path> | StartingWith<Offer, Path>

interface Rest extends Pick<Target, 'query' | 'keep_query' | 'hash'> {}

interface MayHaveParams<Path> extends Rest {
  readonly path?: Path
  readonly params?: PathParams<Path>
}

interface NeedsParams<Path> extends Rest {
  readonly path?: Path
  readonly params: PathParams<Path>
}

type Plain<Paths> = Exclude<Paths, `${string}${':' | '*'}${string}`>

/** A pattern's own text is a path only if it has no param to fill in. */
type ToPattern<Path, Paths> =
  | (true extends IsKnown<Path, Paths> ? Path : Path & Plain<Paths>)
  | (Empty extends PathParams<Path> ? MayHaveParams<Path> : NeedsParams<Path>)

interface PathTarget<Path> extends Rest, Pick<Target, 'params'> {
  readonly path?: Path
}

/** What leads to one of the patterns: a path, or an object with a path or a pattern and its params. */
export type Destination<Path extends string, Paths extends string> = string extends Paths
  ? To
  : [Path] extends [Exclude<Paths, '/'>]
    ? ToPattern<Path, Paths>
    : Known<Path, Paths, Plain<Paths>> | PathTarget<Known<Path, Paths, Paths>>
