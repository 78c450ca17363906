/** How new a piece of the server's state is. */
export interface Moment {
  /** The cache's clock: when a read was sent, or when a push or a save's answer came. */
  tick: number
  version?: number | undefined
}

/** The difference of two versions, or NaN unless both are known. */
export function versionGap(one: Moment, other: Moment | undefined): number {
  return Number(one.version) - Number(other?.version)
}

export function isOlder(one: Moment, other: Moment | undefined): boolean {
  return !!other && (versionGap(one, other) || one.tick - other.tick) < 0
}
