/** `value_change` and `value-change` are `ValueChange`. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|[_-])(.)/gu, (_, letter: string) => letter.toUpperCase())
}
