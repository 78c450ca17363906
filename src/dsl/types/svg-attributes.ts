import type { CommonAttributes, Size } from './common-attributes.js'

/** SVG and MathML read nearly every attribute from a number or a string alike. */
type Named<Names extends string> = Record<Names, Size>

type Presentation =
  | 'alignment-baseline'
  | 'baseline-shift'
  | 'clip-path'
  | 'clip-rule'
  | 'color'
  | 'color-interpolation'
  | 'color-interpolation-filters'
  | 'cursor'
  | 'direction'
  | 'display'
  | 'dominant-baseline'
  | `fill${'' | '-opacity' | '-rule'}`
  | 'filter'
  | `${'flood' | 'stop'}-${'color' | 'opacity'}`
  | `font-${'family' | 'size' | 'size-adjust' | 'stretch' | 'style' | 'variant' | 'weight'}`
  | `${'image' | 'shape' | 'text'}-rendering`
  | `${'letter' | 'word'}-spacing`
  | 'lighting-color'
  | `marker-${'start' | 'mid' | 'end'}`
  | 'mask'
  | 'mask-type'
  | 'opacity'
  | 'overflow'
  | 'paint-order'
  | 'pointer-events'
  | 'stroke'
  | `stroke-${'dasharray' | 'dashoffset' | 'linecap' | 'linejoin' | 'miterlimit' | 'opacity' | 'width'}`
  | 'systemLanguage'
  | 'text-anchor'
  | 'text-decoration'
  | 'transform'
  | 'transform-origin'
  | 'unicode-bidi'
  | 'vector-effect'
  | 'visibility'
  | 'writing-mode'
  | 'xml:space'

export type SvgGlobalAttributes = CommonAttributes & Named<Presentation>

type Box = 'x' | 'y' | 'width' | 'height'
type Viewport = 'viewBox' | 'preserveAspectRatio'
type Reference = 'href' | 'xlink:href'
type Gradient = Reference | 'gradientTransform' | 'gradientUnits' | 'spreadMethod'
type Glyphs = 'x' | 'y' | 'dx' | 'dy' | 'rotate' | 'lengthAdjust' | 'textLength'
type Effect = Box | 'in' | 'result'
type Transfer = 'type' | 'tableValues' | 'slope' | 'intercept' | 'amplitude' | 'exponent' | 'offset'
type Timing =
  | Reference
  | 'attributeName'
  | 'begin'
  | 'dur'
  | 'end'
  | 'min'
  | 'max'
  | 'restart'
  | 'repeatCount'
  | 'repeatDur'
  | 'to'
type Animation =
  | Timing
  | 'accumulate'
  | 'additive'
  | 'by'
  | 'calcMode'
  | 'from'
  | 'keySplines'
  | 'keyTimes'
  | 'values'

/** The names that each SVG tag takes besides the global ones. */
interface SvgNames {
  animate: Animation
  animateMotion: Animation | 'keyPoints' | 'path' | 'rotate'
  animateTransform: Animation | 'type'
  circle: 'cx' | 'cy' | 'r' | 'pathLength'
  clipPath: 'clipPathUnits'
  ellipse: 'cx' | 'cy' | 'rx' | 'ry' | 'pathLength'
  feBlend: Effect | 'in2' | 'mode'
  feColorMatrix: Effect | 'type' | 'values'
  feComponentTransfer: Effect
  feComposite: Effect | 'in2' | 'operator' | `k${1 | 2 | 3 | 4}`
  feConvolveMatrix:
    | Effect
    | 'bias'
    | 'divisor'
    | 'edgeMode'
    | 'kernelMatrix'
    | 'kernelUnitLength'
    | 'order'
    | 'preserveAlpha'
    | 'targetX'
    | 'targetY'
  feDiffuseLighting: Effect | 'diffuseConstant' | 'kernelUnitLength' | 'surfaceScale'
  feDisplacementMap: Effect | 'in2' | 'scale' | 'xChannelSelector' | 'yChannelSelector'
  feDistantLight: 'azimuth' | 'elevation'
  feDropShadow: Effect | 'dx' | 'dy' | 'stdDeviation'
  feFlood: Effect
  feFuncA: Transfer
  feFuncB: Transfer
  feFuncG: Transfer
  feFuncR: Transfer
  feGaussianBlur: Effect | 'edgeMode' | 'stdDeviation'
  feImage: Effect | Reference | 'crossorigin' | 'preserveAspectRatio'
  feMerge: Effect
  feMergeNode: 'in'
  feMorphology: Effect | 'operator' | 'radius'
  feOffset: Effect | 'dx' | 'dy'
  fePointLight: 'x' | 'y' | 'z'
  feSpecularLighting:
    | Effect
    | 'kernelUnitLength'
    | 'specularConstant'
    | 'specularExponent'
    | 'surfaceScale'
  feSpotLight:
    | 'x'
    | 'y'
    | 'z'
    | `pointsAt${'X' | 'Y' | 'Z'}`
    | 'limitingConeAngle'
    | 'specularExponent'
  feTile: Effect
  feTurbulence: Effect | 'baseFrequency' | 'numOctaves' | 'seed' | 'stitchTiles' | 'type'
  filter: Box | 'filterUnits' | 'primitiveUnits'
  foreignObject: Box
  image: Box | Reference | 'crossorigin' | 'decoding' | 'preserveAspectRatio'
  line: 'x1' | 'y1' | 'x2' | 'y2' | 'pathLength'
  linearGradient: Gradient | 'x1' | 'y1' | 'x2' | 'y2'
  marker: Viewport | 'markerHeight' | 'markerUnits' | 'markerWidth' | 'orient' | 'refX' | 'refY'
  mask: Box | 'maskContentUnits' | 'maskUnits'
  mpath: Reference
  path: 'd' | 'pathLength'
  pattern: Box | Viewport | Reference | 'patternContentUnits' | 'patternTransform' | 'patternUnits'
  polygon: 'points' | 'pathLength'
  polyline: 'points' | 'pathLength'
  radialGradient: Gradient | 'cx' | 'cy' | 'r' | 'fx' | 'fy' | 'fr'
  rect: Box | 'rx' | 'ry' | 'pathLength'
  set: Timing
  stop: 'offset'
  svg: Box | Viewport | 'focusable' | 'version' | 'xmlns' | 'xmlns:xlink'
  symbol: Box | Viewport | 'refX' | 'refY'
  text: Glyphs
  textPath:
    | Reference
    | 'lengthAdjust'
    | 'method'
    | 'path'
    | 'side'
    | 'spacing'
    | 'startOffset'
    | 'textLength'
  tspan: Glyphs
  use: Box | Reference
  view: Viewport
}

export type SvgAttributes = { [Tag in keyof SvgNames]: Named<SvgNames[Tag]> }

/** MathML says yes and no in words. */
type Flags<Names extends string> = Record<Names, 'true' | 'false'>

export type MathGlobalAttributes = CommonAttributes &
  Flags<'displaystyle'> &
  Named<'dir' | 'mathbackground' | 'mathcolor' | 'mathsize' | 'mathvariant' | 'scriptlevel'>

type Aligned = Named<'columnalign' | 'rowalign'>

export interface MathAttributes {
  annotation: Named<'encoding'>
  'annotation-xml': Named<'encoding'>
  maction: Named<'actiontype' | 'selection'>
  math: { display: 'block' | 'inline'; alttext: string; xmlns: string }
  menclose: Named<'notation'>
  mfenced: Named<'open' | 'close' | 'separators'>
  mfrac: Named<'linethickness'>
  mo: Flags<
    'accent' | 'fence' | 'largeop' | 'movablelimits' | 'separator' | 'stretchy' | 'symmetric'
  > &
    Named<'form' | 'lspace' | 'rspace' | 'maxsize' | 'minsize'>
  mover: Flags<'accent'>
  mpadded: Named<'depth' | 'height' | 'lspace' | 'voffset' | 'width'>
  mspace: Named<'depth' | 'height' | 'width'>
  mtable: Aligned &
    Named<'align' | 'columnlines' | 'columnspacing' | 'frame' | 'rowlines' | 'rowspacing' | 'width'>
  mtd: Aligned & Named<'columnspan' | 'rowspan'>
  mtr: Aligned
  munder: Flags<'accentunder'>
  munderover: Flags<'accent' | 'accentunder'>
}
