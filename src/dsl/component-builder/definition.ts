import type { Param } from '../../params/declare.js'
import type { Class, ParamType } from '../../params/types.js'
import type { Instance } from './instance.js'

/** A block that was given to the builder. Its types are the builder's business. */
export type SelfBlock = (self: object, ...args: unknown[]) => unknown

export type HookName =
  | 'before_mount'
  | 'after_mount'
  | 'before_new_params'
  | 'before_update'
  | 'after_update'
  | 'before_unmount'

/** All that a builder has been told. */
export interface Declarations extends Readonly<Partial<Record<HookName, readonly SelfBlock[]>>> {
  readonly name: string
  readonly params: readonly Param[]
  readonly gathersOthers?: boolean
  /** The types of each event's arguments. */
  readonly events: Readonly<Record<string, readonly ParamType[]>>
  /** How each member of `state` is added to a new instance. */
  readonly state: Readonly<Record<string, (instance: Instance) => PropertyDescriptor>>
  /** The initial values of the members that all instances share. */
  readonly shared: Readonly<Record<string, () => unknown>>
  readonly helpers: Readonly<Record<string, SelfBlock>>
  /** Each makes a new instance listen to operations. */
  readonly receivers: readonly ((instance: Instance) => void)[]
  readonly loading?: { fallback: SelfBlock; delay: number | undefined }
  readonly rescues: readonly { kind: Class | undefined; handler: SelfBlock }[]
}

/** A definition that `.render` has ended. */
export interface ComponentDefinition extends Declarations {
  readonly render: SelfBlock
  readonly selfPrototype: object
}
