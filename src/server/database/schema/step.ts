import type { Run, Sql } from '../sql.js'

/** One change to the schema. */
export interface Step {
  /** Completes "Could not …". */
  purpose: string
  /** They take no parameters, so that they can be printed. */
  statements: Sql[]
  /** Says what in the stored rows stands in its way, if anything does. */
  obstacle?(run: Run): Promise<string | undefined>
}
