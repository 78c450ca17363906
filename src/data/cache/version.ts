/** How new a piece of the server's state is. */
export interface Version {
  /** The cache's clock: when a read was sent, or when a push or a save's answer came. */
  tick: number
  /** Its place in the server's order of commits, if the server tells. */
  commit?: number | undefined
}

/** How many commits later the one is than the other, or NaN unless both are known. */
export function commitsBetween(one: Version, other: Version | undefined): number {
  return Number(one.commit) - Number(other?.commit)
}

export function isOlder(one: Version, other: Version | undefined): boolean {
  if (!other) return false
  const commits = commitsBetween(one, other)
  return commits ? commits < 0 : one.tick < other.tick
}
