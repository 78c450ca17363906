// Runs in the page. The rule: a node that was updated is the same as one that was rendered afresh.
import fc from 'fast-check'
import * as R from 'rubellite'
import { ANY_TAG, SAMPLES, SVG_SAMPLES } from './samples.js'

/**
 * Markup differs in the order of attributes. Chromium never checks the spelling of a field that has
 * held a password. The rest follow a load or the caret, rather than the props.
 */
const NOT_COMPARED =
  /^(outerHTML|innerHTML|complete|currentSrc|natural.*|networkState|readyState|async|spellcheck|selection.*)$/

function describeNode(node) {
  const style = [...node.style].sort().map((name) => {
    return `${name}: ${node.style.getPropertyValue(name)} ${node.style.getPropertyPriority(name)}`
  })
  const facts = { style: `${style}` }
  for (const { name, value } of node.attributes) if (name !== 'style') facts[`[${name}]`] = value
  for (const name in node) {
    const isOurs = name.startsWith('_') || NOT_COMPARED.test(name)
    if (!isOurs && Object(node[name]) !== node[name]) facts[name] = `${node[name]}`
  }
  if (node.options) facts.chosen = `${Array.from(node.options, ({ selected }) => selected)}`
  if (node.validity) facts.isValid = node.validity.valid
  return facts
}

/** Shows each element in turn in one place, and describes the last one's node. */
function afterShowing(elements, betweenRenders) {
  const container = document.createElement('div')
  let mounted
  for (const element of elements) {
    if (mounted) betweenRenders?.(container.firstChild)
    mounted = R.mount(element, container)
  }
  const facts = describeNode(container.querySelector('svg > *') ?? container.firstChild)
  mounted.unmount()
  return facts
}

function differences(updated, fresh) {
  return Object.keys({ ...updated, ...fresh })
    .filter((name) => updated[name] !== fresh[name])
    .map((name) => `${name} is ${updated[name]}, and afresh ${fresh[name]}`)
}

function samplesFor(name) {
  const members = new Set()
  for (const member in document.createElement(name)) members.add(member.toLowerCase())
  const own = Object.entries(SAMPLES).filter(([prop]) => members.has(prop.toLowerCase()))
  const samples = { ...ANY_TAG, ...Object.fromEntries(own) }
  // These two are an output's text, not its attributes.
  return name === 'output' ? { ...samples, value: [null], defaultValue: [null] } : samples
}

const childrenOf = (name) => (name === 'select' ? [0, 3].map((value) => R.OPTION({ value })) : [])

const TAGS = [
  ...Object.keys(R)
    .filter((name) => /^[A-Z][A-Z\d]*$/.test(name) && name !== 'FRAGMENT')
    .map((name) => name.toLowerCase())
    .filter((name) => !(document.createElement(name) instanceof HTMLUnknownElement))
    .map((name) => ({
      name,
      samples: samplesFor(name),
      make: (props) => R.tag(name)(props, ...childrenOf(name)),
    })),
  ...['circle', 'path', 'g'].map((name) => ({
    name,
    samples: SVG_SAMPLES,
    make: (props) => R.SVG(R.tag(name)(props)),
  })),
]

/** Some of the props, in any order, as entries. */
function someProps(samples) {
  const entries = Object.entries(samples).map(([name, values]) =>
    fc.tuple(fc.constant(name), fc.constantFrom(...values, null)),
  )
  return fc.uniqueArray(fc.oneof(...entries), { selector: ([name]) => name, maxLength: 8 })
}

const inBothOrders = (entries) => [entries, entries.toReversed()].map(Object.fromEntries)

function check(arbitrary, numRuns, findDifferences) {
  const property = fc.property(arbitrary, (given) => !findDifferences(given).length)
  const { counterexample, numRuns: runs } = fc.check(property, { seed: 14, numRuns })
  const [given] = counterexample ?? []
  return given ? { given: JSON.stringify(given), found: findDifferences(given) } : { runs }
}

/** Every attribute of every tag, given and then taken away. */
function sweep() {
  const faults = []
  let count = 0
  for (const { name, samples, make } of TAGS) {
    const fresh = afterShowing([make({})])
    for (const [prop, [value]] of Object.entries(samples)) {
      const updated = afterShowing([make({ [prop]: value }), make({})])
      faults.push(...differences(updated, fresh).map((fault) => `${name} ${prop}: ${fault}`))
      count++
    }
  }
  return { faults, count }
}

function checkUpdates(numRuns, names) {
  const updates = TAGS.filter(({ name }) => names?.includes(name) ?? true).map(
    ({ name, samples }) => fc.tuple(fc.constant(name), someProps(samples), someProps(samples)),
  )
  return check(fc.oneof(...updates), numRuns, ([name, first, second]) => {
    const { make } = TAGS.find((tag) => tag.name === name)
    const [props, reversed] = inBothOrders(second)
    const updated = afterShowing([make(Object.fromEntries(first)), make(props)])
    return differences(updated, afterShowing([make(reversed)]))
  })
}

/** Each kind of field, with the values that its state can have. */
const FIELDS = [
  ['input', {}, ['', 'a', 'b\nc', null]],
  ['input', { type: 'password', pattern: '.{9}' }, ['secret']],
  ['input', { type: 'number', min: 2 }, [0, -5, null]],
  ['input', { type: 'range', max: 900 }, [3, 500]],
  ['input', { type: 'date' }, ['', '2030-02-01']],
  ['input', { type: 'color' }, ['#008080']],
  ['input', { type: 'hidden' }, ['a', null]],
  ['input', { type: 'checkbox' }, [true, false]],
  ['input', { type: 'checkbox', value: 'a', indeterminate: true }, [true, false]],
  ['input', { type: 'radio', value: true }, [true, false]],
  ['textarea', {}, ['', 'a\r\nb']],
  ['select', {}, [0, 3, null]],
  ['select', { multiple: true }, [[], [0, 3]]],
]

const isToggle = ({ type }) => type === 'checkbox' || type === 'radio'

function fieldOf({ kind: [tagName, own], mode, value }, name) {
  const make = (props) => R.tag(tagName)({ name, ...own, ...props }, ...childrenOf(tagName))
  if (mode === 'bound') return make().bind(R.observable({ value }), 'value')
  if (mode === 'controlled') return make({ [isToggle(own) ? 'checked' : 'value']: value })
  if (mode === 'free' || tagName === 'select') return make()
  return make({ [isToggle(own) ? 'defaultChecked' : 'defaultValue']: value })
}

function edit(node) {
  if (isToggle(node)) Object.assign(node, { checked: !node.checked })
  else if (node.options) node.options[1].selected = true
  else if (node.type !== 'hidden')
    node.value = { date: '2001-01-01', color: '#ffffff' }[node.type] ?? 7
  node.setCustomValidity('Wrong')
  node.dispatchEvent(new Event('input', { bubbles: true }))
}

function checkReuse(numRuns) {
  const mode = fc.constantFrom('bound', 'controlled', 'default', 'free')
  const field = fc.oneof(
    ...FIELDS.map(([tagName, own, values]) =>
      fc.record({ kind: fc.constant([tagName, own]), mode, value: fc.constantFrom(...values) }),
    ),
  )
  return check(fc.tuple(field, field, fc.boolean()), numRuns, ([first, second, isEdited]) => {
    // An edit stays in a field that keeps its name, since that is the same field.
    const elements = [fieldOf(first, isEdited ? 'other' : 'name'), fieldOf(second, 'name')]
    const updated = afterShowing(elements, isEdited ? edit : undefined)
    return differences(updated, afterShowing([fieldOf(second, 'name')]))
  })
}

Object.assign(window, { sweep, checkUpdates, checkReuse })
