type Property = 'display' | 'whiteSpace'

interface Rule {
  selector: string
  style: CSSStyleDeclaration
  /** Inside `@media` or the like. */
  isConditional: boolean
}

export function styleOf(element: Element): CSSStyleDeclaration {
  const { style } = document.createElement('div')
  style.cssText = element.getAttribute('style') ?? ''
  return style
}

function rulesIn({ cssRules }: { cssRules: CSSRuleList }, isConditional = false): Rule[] {
  return [...cssRules].flatMap((rule) => {
    if (rule instanceof CSSStyleRule) {
      return { selector: rule.selectorText, style: rule.style, isConditional }
    }
    return rule instanceof CSSGroupingRule ? rulesIn(rule, true) : []
  })
}

function sheetOf({ textContent }: Element): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(textContent?.replace(/@import[^;]*;/g, '') ?? '')
  return sheet
}

/** A selector with a namespace is valid in its sheet, but not in a query. */
function matching(root: ParentNode, selector: string): Iterable<Element> {
  try {
    return root.querySelectorAll(selector)
  } catch {
    return []
  }
}

/** What the markup's own styles say about white space. */
export class Styles {
  readonly #rules = new Map<Element, Rule[]>()
  readonly #inline = new Map<Element, CSSStyleDeclaration>()

  constructor(root: ParentNode) {
    const rules = [...root.querySelectorAll('style')].flatMap((one) => rulesIn(sheetOf(one)))
    // One query for each rule is far quicker than trying each rule on each element.
    for (const rule of rules.filter(({ style }) => style.display || style.whiteSpace)) {
      for (const element of matching(root, rule.selector)) {
        this.#rules.set(element, [...(this.#rules.get(element) ?? []), rule])
      }
    }
    for (const element of root.querySelectorAll('[style]')) {
      this.#inline.set(element, styleOf(element))
    }
  }

  /** Each value that may win the cascade. An empty one stands for the default. */
  possible(element: Element, name: Property): string[] {
    const inline = this.#inline.get(element)?.[name]
    if (inline) return [inline]
    const rules = this.#rules.get(element)?.filter(({ style }) => style[name]) ?? []
    const values = rules.map(({ style }) => style[name])
    return rules.every(({ isConditional }) => isConditional) ? [...values, ''] : values
  }
}
