// JSX as calls of tags. The JavaScript in and around it stays as it is written.
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type Node, Parser } from 'acorn'
import { type Findings, shorthandOf } from './attributes.js'
import { attributeName, eventOf, STARTS_AS_SCRIPT } from './jsx-names.js'
import { type Code, keyOf, print, quote } from './print.js'
import { LEFT_OUT, tagFor } from './tags.js'

/** The members of JSX's nodes that are read here. Acorn has no types for them. */
interface Jsx extends Node {
  name?: Jsx
  value?: Jsx | string | null
  argument?: Jsx
  expression?: Jsx
  attributes?: Jsx[]
  openingElement?: Jsx
  children?: Jsx[]
}

/** The `items` of a piece of markup, or a whole `script`. */
type Converted = { items: Code[] } | { script: string }

/** Markup that was copied out of a component, with its `return`, its brackets or its semicolon. */
const RETURNED = /^(?:return\s*)?(?:\((\s*<[\s\S]*>\s*)\)|(<[\s\S]*>));?$/

const REACT_ONLY = /^suppress(ContentEditable|Hydration)Warning$/

const JsxParser = Parser.extend(tsPlugin({ jsx: true }))

const isElement = ({ type }: Jsx): boolean => type === 'JSXElement' || type === 'JSXFragment'

/** The outermost elements in a part of the tree, in the order of the source. */
function elementsIn(node: unknown): Jsx[] {
  if (!node || typeof node !== 'object') return []
  if (isElement(node as Jsx)) return [node as Jsx]
  const found = new Set(Object.values(node).flatMap(elementsIn))
  return [...found].sort((one, other) => one.start - other.start)
}

/** JSX drops the white space around each line break, and joins the lines with a space. */
function textOf(raw: string): string {
  const lines = raw.split(/[ \t]*[\r\n][ \t\r\n]*/).filter(Boolean)
  // The parser's own text would not tell `&#10;` from a line break. A textarea takes no tags.
  const decoder = document.createElement('textarea')
  return lines.join(' ').replace(/&#?\w+;/g, (entity) => {
    decoder.innerHTML = entity
    return decoder.value
  })
}

class Converter {
  readonly #source: string
  readonly #findings: Findings

  constructor(source: string, findings: Findings) {
    this.#source = source
    this.#findings = findings
  }

  /** A node's own text, with each element in it converted. */
  script(node: Jsx): string {
    let [text, at] = ['', node.start]
    for (const element of elementsIn(node)) {
      const line = this.#source.slice(
        this.#source.lastIndexOf('\n', element.start) + 1,
        element.start,
      )
      const [code = 'null'] = this.child(element)
      text += this.#source.slice(at, element.start) + print(code, /^ */.exec(line)?.[0])
      at = element.end
    }
    return text + this.#source.slice(at, node.end)
  }

  child(node: Jsx): Code[] {
    const { type, expression } = node
    if (type === 'JSXText') return [textOf(this.#raw(node))].filter(Boolean).map(quote)
    if (!expression) return this.#element(node)
    if (expression.type === 'JSXEmptyExpression') {
      const comment = this.#raw(expression)
        .replace(/\/\*+|\*\/|^\s*\/\//g, '')
        .trim()
      return comment ? [{ comment }] : []
    }
    return [type === 'JSXSpreadChild' ? `...${this.script(expression)}` : this.script(expression)]
  }

  #raw(node: Jsx | undefined): string {
    return node ? this.#source.slice(node.start, node.end) : ''
  }

  #valueOf({ value }: Jsx): string {
    if (!value || typeof value === 'string') return 'true'
    return value.type === 'Literal'
      ? quote(`${value.value}`)
      : this.script(value.expression ?? value)
  }

  #element({ openingElement, children: nodes = [] }: Jsx): Code[] {
    const { imports, notes } = this.#findings
    const name = this.#raw(openingElement?.name).replace(/^((React\.)?Fragment)?$/, 'FRAGMENT')
    if (LEFT_OUT.test(name)) {
      notes.add(`Left out <${name}>.`)
      return []
    }
    const isTag = /^[a-z][^.]*$/.test(name)
    if (name === 'FRAGMENT') imports.add(name)
    const children = nodes.flatMap((node) => this.child(node))
    const props: string[] = []
    let [open, close] = [isTag ? tagFor(name, this.#findings) : name, ')']
    const attributes = openingElement?.attributes ?? []

    for (const attribute of attributes) {
      const given = this.#raw(attribute.name)
      const value = this.#valueOf(attribute)
      const key = isTag ? attributeName(given, name) : given
      const listener = isTag && eventOf(given)
      const classes =
        isTag && key === 'class' && attributes.every((one) => one.name) && shorthandFor(value)
      if (REACT_ONLY.test(given)) continue
      if (attribute.argument) props.push(`...${this.script(attribute.argument)}`)
      else if (classes) open += classes
      else if (name === 'select' && key === 'defaultValue') close += startingAt(value, attributes)
      else if (listener && !/^['"`]/.test(value)) {
        close += `.on(${quote(listener.event)}, ${value}${listener.isCapture ? ', { capture: true }' : ''})`
      } else if (isTag && /^on[a-z]+$/.test(key) && /^['"`]/.test(value)) {
        notes.add(
          `Left out the attribute ${given} of <${name}>. Listen with .on('${key.slice(2)}', …).`,
        )
      } else if (given === 'dangerouslySetInnerHTML') {
        imports.add('unsafe_html')
        children.push(
          `unsafe_html(${/^\{\s*__html:\s*(.*?),?\s*\}$/s.exec(value)?.[1] ?? `(${value}).__html`})`,
        )
      } else props.push(`${keyOf(key)}: ${value}`)
    }
    const items = props.length ? [{ open: '{', items: props, close: '}' }, ...children] : children
    return [{ open: `${open}(`, items, close }]
  }
}

/** A select has no such prop, and its options may come from anywhere, so its node is given the value. */
function startingAt(value: string, attributes: Jsx[]): string {
  const isMultiple = attributes.some(({ name }) => `${name?.name}` === 'multiple')
  return isMultiple
    ? `.attach((node) => { for (const one of node.options) one.selected = (${value}).map(String).includes(one.value) })`
    : `.attach((node) => { node.value = ${/^'[^']*'$/.test(value) ? value : `String(${value})`} })`
}

function shorthandFor(value: string): string {
  const className = /^'([\w\s-]*)'$/.exec(value)?.[1] ?? ''
  return shorthandOf(Object.assign(document.createElement('div'), { className }))
}

function parse(source: string): Node & { body: Node[] } {
  return JsxParser.parse(source, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
}

/** Several roots, and text around them. No line moves, for the sake of an error's place. */
function convertMarkup(markup: string, findings: Findings): Converted {
  const source = `<>${markup.replace(/^[ \t]+/, '')}\n</>`
  const converter = new Converter(source, findings)
  const [root] = elementsIn(parse(source))
  return { items: root?.children?.flatMap((node) => converter.child(node)) ?? [] }
}

function convertScript(source: string, findings: Findings): Converted {
  const program = parse(source)
  const converter = new Converter(source, findings)
  const [first, second]: Jsx[] = program.body
  // An element with only comments around it.
  if (first?.expression && isElement(first.expression) && !second) {
    return { items: converter.child(first.expression) }
  }
  findings.notes.add(
    'Only the JSX is converted. Hooks and React’s components need rewriting by hand.',
  )
  return { script: converter.script(program) }
}

/** Throws a `SyntaxError` if it is not JSX. */
export function convertJsx(given: string, findings: Findings): Converted {
  const code = given.replace(RETURNED, '$1$2')
  if (/^\s*[<{]/.test(code)) return convertMarkup(code, findings)
  try {
    return convertScript(code, findings)
  } catch (error) {
    if (!(error instanceof SyntaxError) || STARTS_AS_SCRIPT.test(code)) throw error
    return convertMarkup(code, findings)
  }
}
