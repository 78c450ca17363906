import { untracked } from '@preact/signals-core'
import { snapshot } from '../../state/snapshot.js'
import { isThenable, toList } from '../../utils/objects.js'

/** A call that is being traced. */
export interface TracedCall {
  /** The method, helper, hook or step. */
  readonly method: string
  /** The store, or the `self` of the component or operation. */
  readonly self: unknown
  /** Its arguments, without `self`. */
  readonly args: readonly unknown[]
  /** What it returned. Only on exit. */
  readonly result?: unknown
}

/** The names of methods, or a condition. */
export type Breakpoint = string | readonly string[] | ((call: TracedCall) => unknown)

export interface TraceOptions {
  /** Traces only these methods, helpers, hooks or steps. Static methods go by their names too. */
  methods?: readonly string[]
  /** Stops in the debugger before these calls. */
  break_on_enter?: Breakpoint
  /** Stops in the debugger after these calls. */
  break_on_exit?: Breakpoint
}

const OPTIONS = ['methods', 'break_on_enter', 'break_on_exit']

export interface Watched extends TracedCall {
  /** Follows the method's name in the log. */
  readonly note?: string | undefined
  /** The state to log before and after. */
  readonly state?: () => unknown
}

function breakIf(breakpoint: Breakpoint | undefined, call: TracedCall): void {
  const isHit =
    typeof breakpoint === 'function'
      ? untracked(() => breakpoint(call))
      : toList(breakpoint).includes(call.method)
  // biome-ignore lint/suspicious/noDebugger: stopping here is what the caller asked for
  if (isHit) debugger
}

/** A console shows objects as they are when they are opened, so it gets copies. */
function log(label: string, read: () => unknown): void {
  console.log(
    label,
    untracked(() => snapshot(read())),
  )
}

/** The library throws promises to wait, and symbols to leave a step or a validation. */
function logThrown(thrown: unknown): void {
  if (typeof thrown === 'symbol')
    log('left early', () => thrown.description ?? 'a param was refused')
  else log(isThenable(thrown) ? 'stopped for data' : 'threw', () => thrown)
}

/** One subject's trace: logs its calls, and knows how to undo its patches. */
export class Tracer {
  readonly #subject: string
  readonly #options: TraceOptions
  readonly #undo: (() => unknown)[] = []
  /** Every name that could be traced. */
  readonly #offered = new Set<string>()

  constructor(subject: string, options: TraceOptions) {
    // At a console's prompt, no compiler has checked them.
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name))
    if (unknown)
      throw new TypeError(`trace has no option "${unknown}". It has ${OPTIONS.join(', ')}.`)
    this.#subject = subject
    this.#options = options
  }

  wants(method: string): boolean {
    this.#offered.add(method)
    return this.#options.methods?.includes(method) ?? true
  }

  /** Replaces a property until the trace stops. */
  patch(target: object, key: PropertyKey, value: unknown): void {
    const original = Object.getOwnPropertyDescriptor(target, key)
    Object.defineProperty(target, key, {
      writable: true,
      configurable: true,
      enumerable: !!original?.enumerable,
      value,
    })
    this.#undo.push(() => {
      // Hot replacement may have put something newer there.
      if (Reflect.get(target, key) !== value) return
      if (original) Object.defineProperty(target, key, original)
      else Reflect.deleteProperty(target, key)
    })
  }

  /** Makes a call inside a console group, so that the calls that it makes are nested in it. */
  watch({ note, state, ...call }: Watched, run: () => unknown): unknown {
    if (!this.wants(call.method)) return run()
    const title = `${this.#subject}.${call.method}`
    console.group(note ? `${title}: ${note}` : title)
    try {
      if (call.args.length) log('arguments', () => call.args)
      if (state) log('state before', state)
      breakIf(this.#options.break_on_enter, call)
      const result = run()
      if (result !== undefined) log('returned', () => result)
      if (state) log('state after', state)
      breakIf(this.#options.break_on_exit, { ...call, result })
      return isThenable(result) ? logOutcome(title, result) : result
    } catch (error) {
      logThrown(error)
      throw error
    } finally {
      console.groupEnd()
    }
  }

  /** Throws if the options name something that the subject does not have. */
  checkNames(): void {
    const { methods = [], break_on_enter, break_on_exit } = this.#options
    const names = [methods, break_on_enter, break_on_exit].flat()
    const unknown = names.find((name) => typeof name === 'string' && !this.#offered.has(name))
    if (unknown === undefined) return
    this.stop()
    throw new Error(
      `${this.#subject} has no "${unknown}" to trace. It has ${[...this.#offered].join(', ')}.`,
    )
  }

  stop(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo()
  }
}

/** A new promise, so that a rejection that nobody handles is still reported. */
function logOutcome(title: string, promise: PromiseLike<unknown>): PromiseLike<unknown> {
  return promise.then(
    (value) => {
      log(`${title} resolved`, () => value)
      return value
    },
    (error: unknown) => {
      log(`${title} rejected`, () => error)
      throw error
    },
  )
}
