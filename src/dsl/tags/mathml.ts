import { createTag } from '../create-tag.js'
import type { Tag } from '../types/tags.js'

/** MathML's `<annotation>`. */
export const ANNOTATION: Tag<'annotation'> = /* @__PURE__ */ createTag('annotation')
/** MathML's `<annotation-xml>`. */
export const ANNOTATION_XML: Tag<'annotation-xml'> = /* @__PURE__ */ createTag('annotation-xml')
/** MathML's `<maction>`. */
export const MACTION: Tag<'maction'> = /* @__PURE__ */ createTag('maction')
/** MathML's `<math>`. */
export const MATH: Tag<'math'> = /* @__PURE__ */ createTag('math')
/** MathML's `<menclose>`. */
export const MENCLOSE: Tag<'menclose'> = /* @__PURE__ */ createTag('menclose')
/** MathML's `<merror>`. */
export const MERROR: Tag<'merror'> = /* @__PURE__ */ createTag('merror')
/** MathML's `<mfenced>`. */
export const MFENCED: Tag<'mfenced'> = /* @__PURE__ */ createTag('mfenced')
/** MathML's `<mfrac>`. */
export const MFRAC: Tag<'mfrac'> = /* @__PURE__ */ createTag('mfrac')
/** MathML's `<mi>`. */
export const MI: Tag<'mi'> = /* @__PURE__ */ createTag('mi')
/** MathML's `<mmultiscripts>`. */
export const MMULTISCRIPTS: Tag<'mmultiscripts'> = /* @__PURE__ */ createTag('mmultiscripts')
/** MathML's `<mn>`. */
export const MN: Tag<'mn'> = /* @__PURE__ */ createTag('mn')
/** MathML's `<mo>`. */
export const MO: Tag<'mo'> = /* @__PURE__ */ createTag('mo')
/** MathML's `<mover>`. */
export const MOVER: Tag<'mover'> = /* @__PURE__ */ createTag('mover')
/** MathML's `<mpadded>`. */
export const MPADDED: Tag<'mpadded'> = /* @__PURE__ */ createTag('mpadded')
/** MathML's `<mphantom>`. */
export const MPHANTOM: Tag<'mphantom'> = /* @__PURE__ */ createTag('mphantom')
/** MathML's `<mprescripts>`. */
export const MPRESCRIPTS: Tag<'mprescripts'> = /* @__PURE__ */ createTag('mprescripts')
/** MathML's `<mroot>`. */
export const MROOT: Tag<'mroot'> = /* @__PURE__ */ createTag('mroot')
/** MathML's `<mrow>`. */
export const MROW: Tag<'mrow'> = /* @__PURE__ */ createTag('mrow')
/** MathML's `<ms>`. */
export const MS: Tag<'ms'> = /* @__PURE__ */ createTag('ms')
/** MathML's `<mspace>`. */
export const MSPACE: Tag<'mspace'> = /* @__PURE__ */ createTag('mspace')
/** MathML's `<msqrt>`. */
export const MSQRT: Tag<'msqrt'> = /* @__PURE__ */ createTag('msqrt')
/** MathML's `<mstyle>`. */
export const MSTYLE: Tag<'mstyle'> = /* @__PURE__ */ createTag('mstyle')
/** MathML's `<msub>`. */
export const MSUB: Tag<'msub'> = /* @__PURE__ */ createTag('msub')
/** MathML's `<msubsup>`. */
export const MSUBSUP: Tag<'msubsup'> = /* @__PURE__ */ createTag('msubsup')
/** MathML's `<msup>`. */
export const MSUP: Tag<'msup'> = /* @__PURE__ */ createTag('msup')
/** MathML's `<mtable>`. */
export const MTABLE: Tag<'mtable'> = /* @__PURE__ */ createTag('mtable')
/** MathML's `<mtd>`. */
export const MTD: Tag<'mtd'> = /* @__PURE__ */ createTag('mtd')
/** MathML's `<mtext>`. */
export const MTEXT: Tag<'mtext'> = /* @__PURE__ */ createTag('mtext')
/** MathML's `<mtr>`. */
export const MTR: Tag<'mtr'> = /* @__PURE__ */ createTag('mtr')
/** MathML's `<munder>`. */
export const MUNDER: Tag<'munder'> = /* @__PURE__ */ createTag('munder')
/** MathML's `<munderover>`. */
export const MUNDEROVER: Tag<'munderover'> = /* @__PURE__ */ createTag('munderover')
/** MathML's `<semantics>`. */
export const SEMANTICS: Tag<'semantics'> = /* @__PURE__ */ createTag('semantics')
