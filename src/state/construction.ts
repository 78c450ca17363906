/**
 * A base class is never told when its subclasses' constructors return. Only the call stack tells
 * `this.page = 7` in a constructor from `store.page = 2` on the line after `new`.
 */

/** Enough for the constructors of a store, and for what they call. */
const MAX_FRAMES = 64

/** How many frames a build's helpers may add for each class. */
const MAX_HELPERS = 3

/** Has errors keep enough frames, whatever the app has set, until the result is called. */
export function raiseStackLimit(): () => void {
  const limit = Error.stackTraceLimit
  Reflect.set(Error, 'stackTraceLimit', MAX_FRAMES)
  return () => void Reflect.set(Error, 'stackTraceLimit', limit)
}

/** Innermost first. V8 writes a frame as `at Cart (…)`, and the other engines as `Cart@…`. */
function framesOf({ stack }: Error): string[] {
  const lines = `${stack}`.split('\n').map((line) => line.trim())
  return lines.filter((line) => /^at |@|:\d+$/.test(line))
}

function functionOf(frame = ''): string {
  return frame.replace(/(@| \().*/, '')
}

function countBases(kind: object): number {
  const base = Object.getPrototypeOf(kind)
  return base === Function.prototype ? 0 : countBases(base) + 1
}

/**
 * Whether a constructor of `kind` is still running, or `undefined` if the stack cannot tell.
 * `start` is an error that the constructor of its first base class made.
 */
export function isConstructing(kind: { name: string }, start: Error): boolean | undefined {
  const restore = raiseStackLimit()
  const [then, now] = [framesOf(start), framesOf(new Error())]
  restore()

  // A build may rename classes, or put helpers between their constructors. So the outermost
  // constructor is known by its name, or failing that by its depth, with one frame for each class.
  const names = [kind.name, /^class (?!extends )([\w$]+)/.exec(`${kind}`)?.[1]].filter(Boolean)
  const bases = countBases(kind)
  const depth = then.findLastIndex((frame, depth) => {
    const isNamed = names.some((name) => [name, `at new ${name}`].includes(functionOf(frame)))
    const isPlainCall = /^at (?!new )/.test(frame)
    return isNamed ? depth <= bases * (1 + MAX_HELPERS) : depth <= bases && !isPlainCall
  })
  const [outermost, caller] = [then[depth], then[depth + 1]]
  // WebKit gives code from `eval` no line numbers, so there a frame without a name is like any other.
  if (!outermost || outermost === '@') return undefined
  // Until that constructor returns, its caller stays on the very line of the `new`.
  return now.some(
    (frame, at) => functionOf(frame) === functionOf(outermost) && now[at + 1] === caller,
  )
}
