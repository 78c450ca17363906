/** How the contexts that a load read are compared between a server and a browser. */
import { PROVIDED, providersOf } from '../components/context.js'
import type { Instance } from '../dsl/component-builder/instance.js'
import { digest } from './digest.js'
import type { StateRead } from './page-data.js'

/** The provided values that a load has read. */
export function providedValues(owner: Instance | undefined, reads: StateRead[]): unknown[] {
  const providers = providersOf(owner)
  return reads.flatMap(({ root }) =>
    typeof root === 'object' && 'provider' in root ? [providers[root.provider]?.[PROVIDED]] : [],
  )
}

/** It covers every provider, since reading a fallback leaves no trace, and one side may provide more. */
export function digestOfProviders(
  owner: Instance | undefined,
  reads: StateRead[],
  known: Map<object, string>,
): string | undefined {
  const fallbacks = providersOf(owner).map(({ fallback }) => fallback)
  return fallbacks.length ? digest([fallbacks, providedValues(owner, reads)], known) : undefined
}
