import type { Child } from '../dsl/types/elements.js'
import type { SsrHooks } from '../state/app-context.js'
import { forgetComputedValues } from '../state/computed.js'
import type { Loader } from '../state/loader.js'
import { Addresses } from './addresses.js'
import type { LiveTree } from './live-tree.js'
import { type Pass, renderPass } from './pass.js'
import type { SentLoads } from './sent-loads.js'

/**
 * Renders from scratch with the data that has arrived, just as the browser will. So the markup, the
 * ids from `useId` and the addresses of the loads are those that hydration expects.
 */
export class FinalPass implements SsrHooks {
  readonly #addresses = new Addresses()
  readonly #tree: LiveTree
  readonly #sent: SentLoads
  /** The resources that have a key, from the passes before. A component may make its own anew. */
  readonly #keyed: Map<unknown, Loader<unknown>>

  constructor(tree: LiveTree, sent: SentLoads, earlier: Iterable<Loader<unknown>>) {
    this.#tree = tree
    this.#sent = sent
    const keyed = [...earlier].filter(({ origin }) => origin.key !== undefined)
    this.#keyed = new Map(keyed.map((loader) => [loader.origin.key, loader]))
  }

  render(content: Child): Pass {
    // A cached value would hide which view reads a resource first.
    forgetComputedValues()
    return renderPass(content, (vnode) => void this.#addresses.visit(vnode))
  }

  onLoadRead(loader: Loader<unknown>): void {
    const { address, owner } = this.#addresses.ofLoad(loader) ?? {}
    const twin = address && owner ? this.#tree.loads.get(address) : undefined
    const isNew = !loader.outcome.peek()
    const source = isNew ? (twin?.loader ?? this.#keyed.get(loader.origin.key) ?? loader) : loader
    const outcome = source.outcome.peek()
    if (!outcome) loader.dispose()
    else if (isNew) loader.adopt(outcome, () => {})
    if (address && outcome) this.#sent.add(source, address, twin?.owner)
  }
}
