import { createTag } from '../create-tag.js'
import type { Tag } from '../types/tags.js'

/** SVG's `<animate>`. */
export const ANIMATE: Tag<'animate'> = /* @__PURE__ */ createTag('animate')
/** SVG's `<animateMotion>`. */
export const ANIMATEMOTION: Tag<'animateMotion'> = /* @__PURE__ */ createTag('animateMotion')
/** SVG's `<animateTransform>`. */
export const ANIMATETRANSFORM: Tag<'animateTransform'> =
  /* @__PURE__ */ createTag('animateTransform')
/** SVG's `<circle>`. */
export const CIRCLE: Tag<'circle'> = /* @__PURE__ */ createTag('circle')
/** SVG's `<clipPath>`. */
export const CLIPPATH: Tag<'clipPath'> = /* @__PURE__ */ createTag('clipPath')
/** SVG's `<defs>`. */
export const DEFS: Tag<'defs'> = /* @__PURE__ */ createTag('defs')
/** SVG's `<desc>`. */
export const DESC: Tag<'desc'> = /* @__PURE__ */ createTag('desc')
/** SVG's `<ellipse>`. */
export const ELLIPSE: Tag<'ellipse'> = /* @__PURE__ */ createTag('ellipse')
/** SVG's `<feBlend>`. */
export const FEBLEND: Tag<'feBlend'> = /* @__PURE__ */ createTag('feBlend')
/** SVG's `<feColorMatrix>`. */
export const FECOLORMATRIX: Tag<'feColorMatrix'> = /* @__PURE__ */ createTag('feColorMatrix')
/** SVG's `<feComponentTransfer>`. */
export const FECOMPONENTTRANSFER: Tag<'feComponentTransfer'> =
  /* @__PURE__ */ createTag('feComponentTransfer')
/** SVG's `<feComposite>`. */
export const FECOMPOSITE: Tag<'feComposite'> = /* @__PURE__ */ createTag('feComposite')
/** SVG's `<feConvolveMatrix>`. */
export const FECONVOLVEMATRIX: Tag<'feConvolveMatrix'> =
  /* @__PURE__ */ createTag('feConvolveMatrix')
/** SVG's `<feDiffuseLighting>`. */
export const FEDIFFUSELIGHTING: Tag<'feDiffuseLighting'> =
  /* @__PURE__ */ createTag('feDiffuseLighting')
/** SVG's `<feDisplacementMap>`. */
export const FEDISPLACEMENTMAP: Tag<'feDisplacementMap'> =
  /* @__PURE__ */ createTag('feDisplacementMap')
/** SVG's `<feDistantLight>`. */
export const FEDISTANTLIGHT: Tag<'feDistantLight'> = /* @__PURE__ */ createTag('feDistantLight')
/** SVG's `<feDropShadow>`. */
export const FEDROPSHADOW: Tag<'feDropShadow'> = /* @__PURE__ */ createTag('feDropShadow')
/** SVG's `<feFlood>`. */
export const FEFLOOD: Tag<'feFlood'> = /* @__PURE__ */ createTag('feFlood')
/** SVG's `<feFuncA>`. */
export const FEFUNCA: Tag<'feFuncA'> = /* @__PURE__ */ createTag('feFuncA')
/** SVG's `<feFuncB>`. */
export const FEFUNCB: Tag<'feFuncB'> = /* @__PURE__ */ createTag('feFuncB')
/** SVG's `<feFuncG>`. */
export const FEFUNCG: Tag<'feFuncG'> = /* @__PURE__ */ createTag('feFuncG')
/** SVG's `<feFuncR>`. */
export const FEFUNCR: Tag<'feFuncR'> = /* @__PURE__ */ createTag('feFuncR')
/** SVG's `<feGaussianBlur>`. */
export const FEGAUSSIANBLUR: Tag<'feGaussianBlur'> = /* @__PURE__ */ createTag('feGaussianBlur')
/** SVG's `<feImage>`. */
export const FEIMAGE: Tag<'feImage'> = /* @__PURE__ */ createTag('feImage')
/** SVG's `<feMerge>`. */
export const FEMERGE: Tag<'feMerge'> = /* @__PURE__ */ createTag('feMerge')
/** SVG's `<feMergeNode>`. */
export const FEMERGENODE: Tag<'feMergeNode'> = /* @__PURE__ */ createTag('feMergeNode')
/** SVG's `<feMorphology>`. */
export const FEMORPHOLOGY: Tag<'feMorphology'> = /* @__PURE__ */ createTag('feMorphology')
/** SVG's `<feOffset>`. */
export const FEOFFSET: Tag<'feOffset'> = /* @__PURE__ */ createTag('feOffset')
/** SVG's `<fePointLight>`. */
export const FEPOINTLIGHT: Tag<'fePointLight'> = /* @__PURE__ */ createTag('fePointLight')
/** SVG's `<feSpecularLighting>`. */
export const FESPECULARLIGHTING: Tag<'feSpecularLighting'> =
  /* @__PURE__ */ createTag('feSpecularLighting')
/** SVG's `<feSpotLight>`. */
export const FESPOTLIGHT: Tag<'feSpotLight'> = /* @__PURE__ */ createTag('feSpotLight')
/** SVG's `<feTile>`. */
export const FETILE: Tag<'feTile'> = /* @__PURE__ */ createTag('feTile')
/** SVG's `<feTurbulence>`. */
export const FETURBULENCE: Tag<'feTurbulence'> = /* @__PURE__ */ createTag('feTurbulence')
/** SVG's `<filter>`. */
export const FILTER: Tag<'filter'> = /* @__PURE__ */ createTag('filter')
/** SVG's `<foreignObject>`. */
export const FOREIGNOBJECT: Tag<'foreignObject'> = /* @__PURE__ */ createTag('foreignObject')
/** SVG's `<g>`. */
export const G: Tag<'g'> = /* @__PURE__ */ createTag('g')
/** SVG's `<image>`. */
export const IMAGE: Tag<'image'> = /* @__PURE__ */ createTag('image')
/** SVG's `<line>`. */
export const LINE: Tag<'line'> = /* @__PURE__ */ createTag('line')
/** SVG's `<linearGradient>`. */
export const LINEARGRADIENT: Tag<'linearGradient'> = /* @__PURE__ */ createTag('linearGradient')
/** SVG's `<marker>`. */
export const MARKER: Tag<'marker'> = /* @__PURE__ */ createTag('marker')
/** SVG's `<mask>`. */
export const MASK: Tag<'mask'> = /* @__PURE__ */ createTag('mask')
/** SVG's `<metadata>`. */
export const METADATA: Tag<'metadata'> = /* @__PURE__ */ createTag('metadata')
/** SVG's `<mpath>`. */
export const MPATH: Tag<'mpath'> = /* @__PURE__ */ createTag('mpath')
/** SVG's `<path>`. */
export const PATH: Tag<'path'> = /* @__PURE__ */ createTag('path')
/** SVG's `<pattern>`. */
export const PATTERN: Tag<'pattern'> = /* @__PURE__ */ createTag('pattern')
/** SVG's `<polygon>`. */
export const POLYGON: Tag<'polygon'> = /* @__PURE__ */ createTag('polygon')
/** SVG's `<polyline>`. */
export const POLYLINE: Tag<'polyline'> = /* @__PURE__ */ createTag('polyline')
/** SVG's `<radialGradient>`. */
export const RADIALGRADIENT: Tag<'radialGradient'> = /* @__PURE__ */ createTag('radialGradient')
/** SVG's `<rect>`. */
export const RECT: Tag<'rect'> = /* @__PURE__ */ createTag('rect')
/** SVG's `<set>`. */
export const SET: Tag<'set'> = /* @__PURE__ */ createTag('set')
/** SVG's `<stop>`. */
export const STOP: Tag<'stop'> = /* @__PURE__ */ createTag('stop')
/** SVG's `<svg>`. */
export const SVG: Tag<'svg'> = /* @__PURE__ */ createTag('svg')
/** SVG's `<switch>`. */
export const SWITCH: Tag<'switch'> = /* @__PURE__ */ createTag('switch')
/** SVG's `<symbol>`. */
export const SYMBOL: Tag<'symbol'> = /* @__PURE__ */ createTag('symbol')
/** SVG's `<text>`. */
export const TEXT: Tag<'text'> = /* @__PURE__ */ createTag('text')
/** SVG's `<textPath>`. */
export const TEXTPATH: Tag<'textPath'> = /* @__PURE__ */ createTag('textPath')
/** SVG's `<tspan>`. */
export const TSPAN: Tag<'tspan'> = /* @__PURE__ */ createTag('tspan')
/** SVG's `<use>`. */
export const USE: Tag<'use'> = /* @__PURE__ */ createTag('use')
/** SVG's `<view>`. */
export const VIEW: Tag<'view'> = /* @__PURE__ */ createTag('view')
