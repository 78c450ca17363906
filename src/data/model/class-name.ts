/** A class's name as a type to store. A minifier renames classes, so a name that looks so is refused. */
export function typeNameOf({ name }: { name: string }, fix: string): string {
  if (/^[A-Z][A-Za-z\d]{2,}$/.test(name)) return name
  throw new TypeError(`The class name "${name}" may be minified, so it cannot be a type. ${fix}`)
}
