import type { ServerMethod } from '../model/definition.js'
import { decode, isSame, parseValue } from '../model/encoding.js'
import type { MethodRead } from '../transport.js'
import { Remote } from './remote.js'

/** What a server method gave for one record and one list of arguments. */
export class MethodValue extends Remote {
  declare readonly request: MethodRead
  answered: unknown

  get value(): unknown {
    const arrival = this.demand()
    const method = this.#method
    if (this.hasValue) return decode(method?.returns, this.answered)
    if (method && 'placeholder' in method) return method.placeholder
    throw arrival
  }

  parse(value: unknown): unknown {
    const { model, name } = this.request
    if (value === null && this.#method?.placeholder === null) return null
    return parseValue(this.#method?.returns, value, `The server's ${model}.${name}`)
  }

  protected accept(value: unknown): void {
    if (isSame(value, this.answered)) return
    this.answered = value
    this.notify('value')
  }

  protected override get rowId(): unknown {
    return this.request.id
  }

  get #method(): ServerMethod | undefined {
    return this.collection.definition.serverMethods.get(this.request.name)
  }
}
