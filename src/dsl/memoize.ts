/** Past this many, the names must be coming from data, and are not worth keeping. */
const MAX_CACHED_NAMES = 1000

/** Keeps what a function makes of each name. Elements are made often, from few names. */
export function memoize<T extends object | string>(
  convert: (name: string) => T,
): (name: string) => T {
  const known = new Map<string, T>()
  return (name) => {
    const result = known.get(name)
    if (result !== undefined) return result
    const made = convert(name)
    if (known.size < MAX_CACHED_NAMES) known.set(name, made)
    return made
  }
}
