import { Entry } from './entry.js'
import { WeakValues } from './weak-values.js'

/** The state behind `record.edit()`: edits of its own over another entry's row, which no query sees. */
export class WorkingCopy extends Entry {
  readonly #original: Entry

  constructor(original: Entry) {
    super(original.collection, original.key, original.status, original.model)
    this.#original = original
    this.isLocal = original.isLocal
    original.copies ??= new WeakValues()
    original.copies.set(Symbol(), this)
    this.follow()
  }

  override get original(): Entry {
    return this.#original
  }

  /** A new record has no saved row, so its copy starts from all that it was given. */
  follow(): void {
    const { status, saved, current, source } = this.#original
    this.update(() => {
      this.status = status
      this.saved = status === 'new' ? current : saved
      this.source = source
    })
  }

  override linkOf(attribute: string): Entry | undefined {
    const isInherited = this.status === 'new' && !(attribute in this.edits)
    return super.linkOf(attribute) ?? (isInherited ? this.#original.linkOf(attribute) : undefined)
  }

  protected override publish(): void {}
}
