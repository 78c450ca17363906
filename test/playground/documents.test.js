import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { deleteDraft, listDrafts } from '../../playground/documents/drafts.js'
import { decodeShared, encodeShared } from '../../playground/documents/share-link.js'
import { Workspace } from '../../playground/documents/workspace.js'
import { faultInName } from '../../playground/program/files.js'
import released from './released.json'
import {
  DRAFT_VERSION_1,
  DRAFT_VERSION_2,
  LINK_VERSION_1,
  LINK_VERSION_2,
  SETTINGS_VERSION_1,
  SHARED_CODE,
  SHARED_FILES,
} from './samples.js'

beforeEach(() => {
  for (const { id } of listDrafts()) deleteDraft(id)
})
afterEach(() => vi.unstubAllGlobals())

function visit(hash, workspace = new Workspace()) {
  history.replaceState(null, '', `/${hash}`)
  workspace.openLocation()
  return workspace
}

const savedCode = () => listDrafts().map(({ files }) => files['main.ts'])
const single = (code) => ({ 'main.ts': code })

test('version 1 of a link, a draft and the settings opens', async () => {
  expect(visit(LINK_VERSION_1).files).toEqual(single(SHARED_CODE))
  expect(visit(`${LINK_VERSION_1}).`).files).toEqual(single(SHARED_CODE))

  localStorage.setItem(...DRAFT_VERSION_1)
  expect(visit('')).toMatchObject({
    title: 'Mine',
    files: single('console.log(1)\n'),
    step: 'forms',
  })

  localStorage.setItem(...SETTINGS_VERSION_1)
  const { settings } = await import('../../playground/documents/settings.js')
  expect({ ...settings }).toEqual({ theme: 'dark', editor_width: 40, preview_height: 50 })
})

test('any text survives a link, and a link that was cut short is refused', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), fc.nat(), (code, cut) => {
    const payload = encodeShared(code)
    expect(payload).toMatch(/^[\w.-]+$/)
    expect(decodeShared(payload)).toEqual({ files: single(code) })
    const files = { 'main.ts': '', 'b/a.css': code }
    expect(decodeShared(encodeShared(files))).toEqual({ files })
    expect(decodeShared(payload.slice(0, cut % payload.length)).fault).toContain('damaged')
  })
  fc.assert(property, { seed: 7, numRuns: 200 })
})

test.each([
  [LINK_VERSION_1.slice(0, -20), 'link is damaged'],
  ['#code=%E0%A4%A', 'link is damaged'],
  ['#code=3.abc', 'newer playground'],
  [`#code=${encodeShared({ 'main.ts': '', '../up.ts': '' })}`, 'link is damaged'],
  [`#code=${encodeShared({ 'a.ts': '', 'b.ts': '' })}`, 'link is damaged'],
  [`#code=${encodeShared({ 'main.ts': 'x'.repeat(200_000), 'a.ts': 'x' })}`, 'more than'],
  [`#code=${encodeShared('x'.repeat(200_001))}`, 'more than the playground can open'],
  ['#step=nope', 'no such step'],
  ['#draft=nope', 'no such draft'],
])('bad link %# gets a message, and the draft stays open', (hash, message) => {
  localStorage.setItem(...DRAFT_VERSION_1)
  expect(visit(hash)).toMatchObject({ title: 'Mine', notice: expect.stringContaining(message) })
  expect(localStorage.getItem(DRAFT_VERSION_1[0])).toBe(DRAFT_VERSION_1[1])
})

test.each([
  ['{"version":1,"code":"const cut', 'is damaged'],
  ['null', 'is damaged'],
  ['{"version":2,"files":{"a":"b"}}', 'is damaged'],
  ['{"version":3,"files":{"main.ts":"b"}}', 'newer playground'],
])('the unreadable draft %s is shown, and never written to', (text, message) => {
  localStorage.setItem('rubellite-playground:draft:bad', text)
  expect(visit('').title).toBe('Tags')
  const workspace = visit('#draft=bad')
  expect(workspace).toMatchObject({ files: single(text), notice: expect.stringContaining(message) })
  workspace.edit('mended')
  expect(savedCode()).toEqual(['mended', text])
})

test('steps and links start drafts of their own, once they are edited', () => {
  const workspace = visit('#step=forms')
  expect(savedCode()).toEqual([])
  workspace.edit('o')
  workspace.edit('one')
  visit('#step=forms', workspace).edit('two')
  visit(LINK_VERSION_1, workspace).edit('three')
  expect(savedCode().sort()).toEqual(['one', 'three', 'two'])
  expect(visit(location.hash).files).toEqual(single('three'))
})

test('two tabs on one draft each keep their edits', () => {
  localStorage.setItem(...DRAFT_VERSION_1)
  const [left, right] = [visit(''), visit('')]
  left.edit('left')
  right.edit('right')
  left.edit('left again')
  expect(savedCode().sort()).toEqual(['left again', 'right'])
})

test('with storage switched off, the user is told and drafts last for the page', () => {
  const refuse = () => {
    throw new DOMException('Access is denied', 'SecurityError')
  }
  vi.stubGlobal('localStorage', new Proxy({}, { get: refuse, ownKeys: refuse }))
  const workspace = visit('')
  workspace.edit('precious')
  expect(workspace).toMatchObject({ isSaved: false, notice: expect.stringContaining('Share') })
  visit('#step=router', workspace)
  expect(savedCode()).toEqual(['precious'])
})

test('version 2 of a link and a draft opens', () => {
  expect(visit(LINK_VERSION_2).files).toEqual(SHARED_FILES)
  localStorage.setItem(...DRAFT_VERSION_2)
  expect(visit('')).toMatchObject({ title: 'Mine', files: SHARED_FILES })
})

test.each(released.programs)(
  'what 0.1.0 stored of "$title" opens, and stays until it is edited',
  ({ title, code, step, link, draft }) => {
    for (const item of Object.entries(released.storage)) localStorage.setItem(...item)
    expect(visit(link).files).toEqual(single(code))
    expect(`#code=${encodeShared(code)}`).toBe(link)
    const workspace = visit(draft)
    expect(workspace).toMatchObject({ title, step, files: single(code), notice: '' })
    for (const [key, text] of Object.entries(released.storage))
      expect(localStorage.getItem(key)).toBe(text)

    workspace.addFile('more.ts', 'more')
    expect(listDrafts()).toHaveLength(released.programs.length)
    expect(visit(draft)).toMatchObject({
      title,
      step,
      files: { 'main.ts': code, 'more.ts': 'more' },
    })
  },
)

test('files keep their order and text as they are added, renamed and deleted', () => {
  const workspace = visit('#step=tags')
  workspace.edit('main')
  for (const name of ['a.ts', 'b.ts', 'c.css']) workspace.addFile(name, name)
  workspace.file = 'a.ts'
  workspace.renameFile('z/a.ts')
  workspace.edit('edited')
  workspace.file = 'b.ts'
  workspace.deleteFile()
  expect(listDrafts()).toHaveLength(1)
  expect(Object.entries(visit(location.hash).files)).toEqual([
    ['main.ts', 'main'],
    ['z/a.ts', 'edited'],
    ['c.css', 'c.css'],
  ])
})

test.each([
  ['Main.ts', 'already'],
  ['main.ts/a.ts', 'already'],
  ['a b.ts', 'A name has'],
  ['../a.ts', 'A name has'],
  ['a.tsx', 'ends in .ts or .css'],
])('a file cannot be called %s', (name, fault) => {
  expect(faultInName(name, ['main.ts'])).toContain(fault)
})
