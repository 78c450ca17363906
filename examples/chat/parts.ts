import { SPAN } from 'rubellite'

const COLOURS = ['rose', 'teal', 'amber', 'violet', 'blue']

export function avatar(name: string) {
  const colour = COLOURS[(name.codePointAt(0) ?? 0) % COLOURS.length]
  return SPAN.avatar({ class: colour, aria: { hidden: true } }, [...name][0]?.toUpperCase())
}
