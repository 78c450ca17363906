import { findTarget, type MountTarget } from '../dsl/mount.js'
import { Island, nameOf, OWNER } from './island.js'
import { logBroken, mayComeBack, whenParsed } from './page.js'
import { Registry } from './registry.js'

/** A component, or a function that loads one. */
type IslandSource = ((params: never) => { type: unknown }) | (() => PromiseLike<object>)

const SELECTOR = '[data-component]'
const REPORTED = Symbol.for('rubellite.unknown-island.v1')

/** Another call of `islands`, in this copy of the library or in another, gets its turn first. */
function afterOtherScripts(block: () => void): void {
  if (document.readyState === 'complete') setTimeout(block)
  else addEventListener('load', () => setTimeout(block), { once: true })
}

/** Keeps the islands under one root in step with its markup. */
class Scanner {
  readonly #registry: Registry
  readonly #root: ParentNode
  readonly #islands = new Map<Element, Island>()
  readonly #observer = new MutationObserver((records) => this.#follow(records))
  #isStopped = false

  constructor(registry: Registry, root: ParentNode) {
    this.#registry = registry
    this.#root = root
  }

  start(): void {
    if (this.#isStopped) return
    const attributeFilter = ['data-component', 'data-params']
    this.#observer.observe(this.#root, { childList: true, subtree: true, attributeFilter })
    this.#scan(this.#root)
  }

  stop(): void {
    this.#isStopped = true
    this.#observer.disconnect()
    for (const element of this.#islands.keys()) this.#release(element)
  }

  #follow(records: MutationRecord[]): void {
    // The old page ends before the new one starts.
    if (records.some(({ removedNodes }) => removedNodes.length)) this.#sweep()
    const changed = new Set<Element>()
    for (const { type, target, addedNodes } of records) {
      for (const node of addedNodes) this.#scan(node)
      if (!isElement(target)) continue
      if (type === 'attributes' || this.#islands.get(target)?.isOverwritten) changed.add(target)
    }
    for (const element of changed) this.#update(element)
  }

  #sweep(): void {
    const isGone = (element: Element): boolean => !this.#root.contains(element)
    for (const element of [...this.#islands.keys()].filter(isGone)) {
      if (mayComeBack(element)) setTimeout(() => isGone(element) && this.#release(element))
      else this.#release(element)
    }
  }

  #scan(node: Node | ParentNode): void {
    if (!('querySelectorAll' in node)) return
    const inside = node.querySelectorAll(SELECTOR)
    if (isElement(node)) this.#claim(node)
    for (const element of inside) this.#claim(element)
  }

  #update(element: Element): void {
    const island = this.#islands.get(element)
    if (island && island.name === nameOf(element) && !island.isOverwritten) island.render()
    else {
      this.#release(element)
      this.#claim(element)
    }
  }

  #claim(element: Element): void {
    const name = nameOf(element)
    if (name === undefined || !this.#isFree(element)) return
    if (this.#registry.has(name)) {
      const island = new Island(element, name)
      this.#islands.set(element, island)
      island.start(this.#registry)
    } else afterOtherScripts(() => this.#reportUnknown(element, name))
  }

  #isFree(element: Element): boolean {
    return !this.#isStopped && !(OWNER in element) && this.#root.contains(element)
  }

  #release(element: Element): void {
    const island = this.#islands.get(element)
    this.#islands.delete(element)
    island?.end()
  }

  #reportUnknown(element: Element, name: string): void {
    if (!this.#isFree(element) || Reflect.get(element, REPORTED) === name) return
    Reflect.set(element, REPORTED, name)
    const known = this.#registry.names.join(', ') || 'none'
    const error = new Error(`no component has this name. Add it to islands(), which has: ${known}.`)
    logBroken(`island "${name}"`, element, error)
  }
}

function isElement(node: Node): node is Element {
  return node.nodeType === Node.ELEMENT_NODE
}

/**
 * Mounts each `<div data-component="Counter" data-params='{"step":2}'>` under `root`, now and as they
 * come and go. Returns its stop function. Never let it scan markup that visitors can write.
 */
export function islands(
  components: Readonly<Record<string, IslandSource>>,
  root: MountTarget | Document | null = document,
): () => void {
  const isDocument = typeof root === 'object' && root !== null && 'documentElement' in root
  const scanner = new Scanner(new Registry(components), isDocument ? root : findTarget(root))
  whenParsed(() => scanner.start())
  return () => scanner.stop()
}
