import type { Empty, Flat } from '../../params/types.js'
import type { ComponentElement } from './component.js'
import type { AsFirst, Child, IfCalled } from './elements.js'
import type { Underscored } from './events.js'

/** The props of a function or class component, be it typed for Preact or for React. */
export type NativeProps<Foreign> = Foreign extends new (
  props: infer Props,
  ...rest: never[]
) => unknown
  ? NonNullable<Props>
  : Foreign extends (props: infer Props, ...rest: never[]) => unknown
    ? unknown extends Props
      ? Empty
      : NonNullable<Props>
    : Empty

type EventName<Prop> = Prop extends `on${infer Name}`
  ? Underscored<Name> extends `_${infer Ruby}`
    ? Ruby
    : never
  : never

type NativeEvents<Props> = {
  [Prop in keyof Props as EventName<Prop>]-?: NonNullable<Props[Prop]> extends (
    ...args: infer Args
  ) => unknown
    ? Args
    : never
}

/** Handlers and children may come later, through `.on` and the further arguments. */
type Later<Props> = keyof Props & ('children' | `on${Capitalize<string>}`)

/** It has a name, so that the compiler's messages spell the props out only once. */
type PropsFor<Props> = Omit<Props, Later<Props>> &
  Partial<Pick<Props, Later<Props>>> & { key?: unknown }

type Given<Props> = Props extends unknown ? PropsFor<Props> : never

/** A component that calls its child gets a function of its own kind in place of a block. */
type NativeChild<Props> = Props extends { children?: infer Children }
  ? [Extract<Children, (...args: never[]) => unknown>] extends [never]
    ? Child
    : Exclude<Child, () => Child> | Extract<Children, (...args: never[]) => unknown>
  : Child

declare const NATIVE: unique symbol

/** Tells what `native` gave from any other function. It exists for the compiler alone. */
export interface NativeMark {
  readonly [NATIVE]: true
}

/** Another library's component, callable like a tag. */
export interface Native<Props> extends NativeMark {
  <Mark = never>(
    ...args: Empty extends Given<Props>
      ? IfCalled<
          Mark,
          [props?: Given<Props> | AsFirst<NativeChild<Props>>, ...children: NativeChild<Props>[]],
          [props: Given<Props>, ...children: NativeChild<Props>[]]
        >
      : [props: Given<Props>, ...children: NativeChild<Props>[]]
  ): ComponentElement<NativeEvents<Props>>
}

/** The components of a module or an object, each callable like a tag. */
export type NativeLibrary<Library> = Flat<{
  readonly [Name in keyof Library as Library[Name] extends CallableFunction | NewableFunction
    ? Name
    : never]: Native<NativeProps<Library[Name]>>
}>
