/** A map that lets go of the values that nothing else holds. */
export class WeakValues<Key, Value extends object> {
  readonly #refs = new Map<Key, WeakRef<Value>>()
  readonly #registry: FinalizationRegistry<Key>

  constructor(onEmpty?: () => void) {
    this.#registry = new FinalizationRegistry((key) => {
      if (!this.get(key) && this.#refs.delete(key) && !this.#refs.size) onEmpty?.()
    })
  }

  get(key: Key): Value | undefined {
    return this.#refs.get(key)?.deref()
  }

  set(key: Key, value: Value): Value {
    this.#refs.set(key, new WeakRef(value))
    this.#registry.register(value, key)
    return value
  }

  values(): Value[] {
    return [...this.#refs.values()].flatMap((ref) => ref.deref() ?? [])
  }
}
