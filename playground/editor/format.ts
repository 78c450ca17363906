import * as babel from 'prettier/plugins/babel'
import * as estree from 'prettier/plugins/estree'
import * as postcss from 'prettier/plugins/postcss'
import { formatWithCursor } from 'prettier/standalone'
import { isStyleSheet } from '../program/files.js'

/** The code in the manual's style, and where the caret is in it. Rejects if it does not parse. */
export async function format(
  file: string,
  code: string,
  caret: number,
): Promise<{ code: string; caret: number }> {
  const { formatted, cursorOffset } = await formatWithCursor(code, {
    parser: isStyleSheet(file) ? 'css' : 'babel-ts',
    plugins: [babel, estree, postcss],
    cursorOffset: caret,
    // As much as the editor shows on a laptop.
    printWidth: 73,
    semi: false,
    singleQuote: true,
  })
  return { code: formatted, caret: Math.min(Math.max(cursorOffset, 0), formatted.length) }
}
