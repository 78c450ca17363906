// @vitest-environment node
import { expect, test } from 'vitest'
import { decodeFile } from '../../playground/paste/decode.js'

const PAGE = '<p>Café</p>'
const declaring = (charset) => `<meta charset="${charset}">`

test.each([
  ['UTF-8', Buffer.from(PAGE), PAGE],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${PAGE}`), PAGE],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${PAGE}`, 'utf16le'), PAGE],
  ['big-endian UTF-16 with a mark', Buffer.from(`\ufeff${PAGE}`, 'utf16le').swap16(), PAGE],
  ['UTF-16 without a mark', Buffer.from(PAGE, 'utf16le'), PAGE],
  [
    'UTF-8 under a stale declaration',
    Buffer.from(declaring('latin1') + PAGE),
    declaring('latin1') + PAGE,
  ],
  [
    'a declared code page',
    Buffer.from(`${declaring('windows-1251')}\xc4\xe0`, 'latin1'),
    `${declaring('windows-1251')}Да`,
  ],
])('reads %s', (_, bytes, text) => {
  expect(decodeFile(bytes)).toEqual({ text })
})

test('says so when it has to guess', () => {
  expect(decodeFile(Buffer.from(PAGE, 'latin1'))).toEqual({
    text: PAGE,
    note: expect.stringContaining('Windows-1252'),
  })
})

test('a stray byte does not spoil the rest of a UTF-8 file', () => {
  expect(decodeFile(Buffer.concat([Buffer.from('<p>“Café”'), Buffer.of(0xe9)]))).toEqual({
    text: '<p>“Café”\ufffd',
    note: expect.stringContaining('not UTF-8'),
  })
})
