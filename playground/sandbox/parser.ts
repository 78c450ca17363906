// Takes Acorn's place in the sandbox's bundle. Only a console needs it, so it is sent when one does.
import type * as acorn from 'acorn'

let loaded: typeof acorn | undefined

export function loadParser(code: string): void {
  loaded ??= new Function(`${code}\nreturn acorn`)()
}

export function parse(input: string, options: acorn.Options): acorn.Program {
  if (!loaded) throw new Error('The console’s parser has not loaded.')
  return loaded.parse(input, options)
}
