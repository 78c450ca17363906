import { createTag } from '../create-tag.js'
import type { Tag } from '../types/tags.js'

/** HTML's `<a>`. */
export const A: Tag<'a'> = /* @__PURE__ */ createTag('a')
/** HTML's `<abbr>`. */
export const ABBR: Tag<'abbr'> = /* @__PURE__ */ createTag('abbr')
/** HTML's `<address>`. */
export const ADDRESS: Tag<'address'> = /* @__PURE__ */ createTag('address')
/** HTML's `<area>`. */
export const AREA: Tag<'area'> = /* @__PURE__ */ createTag('area')
/** HTML's `<article>`. */
export const ARTICLE: Tag<'article'> = /* @__PURE__ */ createTag('article')
/** HTML's `<aside>`. */
export const ASIDE: Tag<'aside'> = /* @__PURE__ */ createTag('aside')
/** HTML's `<b>`. */
export const B: Tag<'b'> = /* @__PURE__ */ createTag('b')
/** HTML's `<base>`. */
export const BASE: Tag<'base'> = /* @__PURE__ */ createTag('base')
/** HTML's `<bdi>`. */
export const BDI: Tag<'bdi'> = /* @__PURE__ */ createTag('bdi')
/** HTML's `<bdo>`. */
export const BDO: Tag<'bdo'> = /* @__PURE__ */ createTag('bdo')
/** HTML's `<blockquote>`. */
export const BLOCKQUOTE: Tag<'blockquote'> = /* @__PURE__ */ createTag('blockquote')
/** HTML's `<body>`. */
export const BODY: Tag<'body'> = /* @__PURE__ */ createTag('body')
/** HTML's `<br>`. */
export const BR: Tag<'br'> = /* @__PURE__ */ createTag('br')
/** HTML's `<button>`. */
export const BUTTON: Tag<'button'> = /* @__PURE__ */ createTag('button')
/** HTML's `<canvas>`. */
export const CANVAS: Tag<'canvas'> = /* @__PURE__ */ createTag('canvas')
/** HTML's `<caption>`. */
export const CAPTION: Tag<'caption'> = /* @__PURE__ */ createTag('caption')
/** HTML's `<cite>`. */
export const CITE: Tag<'cite'> = /* @__PURE__ */ createTag('cite')
/** HTML's `<code>`. */
export const CODE: Tag<'code'> = /* @__PURE__ */ createTag('code')
/** HTML's `<col>`. */
export const COL: Tag<'col'> = /* @__PURE__ */ createTag('col')
/** HTML's `<colgroup>`. */
export const COLGROUP: Tag<'colgroup'> = /* @__PURE__ */ createTag('colgroup')
/** HTML's `<data>`. */
export const DATA: Tag<'data'> = /* @__PURE__ */ createTag('data')
/** HTML's `<datalist>`. */
export const DATALIST: Tag<'datalist'> = /* @__PURE__ */ createTag('datalist')
/** HTML's `<dd>`. */
export const DD: Tag<'dd'> = /* @__PURE__ */ createTag('dd')
/** HTML's `<del>`. */
export const DEL: Tag<'del'> = /* @__PURE__ */ createTag('del')
/** HTML's `<details>`. */
export const DETAILS: Tag<'details'> = /* @__PURE__ */ createTag('details')
/** HTML's `<dfn>`. */
export const DFN: Tag<'dfn'> = /* @__PURE__ */ createTag('dfn')
/** HTML's `<div>`. */
export const DIV: Tag<'div'> = /* @__PURE__ */ createTag('div')
/** HTML's `<dl>`. */
export const DL: Tag<'dl'> = /* @__PURE__ */ createTag('dl')
/** HTML's `<dt>`. */
export const DT: Tag<'dt'> = /* @__PURE__ */ createTag('dt')
/** HTML's `<em>`. */
export const EM: Tag<'em'> = /* @__PURE__ */ createTag('em')
/** HTML's `<embed>`. */
export const EMBED: Tag<'embed'> = /* @__PURE__ */ createTag('embed')
/** HTML's `<fieldset>`. */
export const FIELDSET: Tag<'fieldset'> = /* @__PURE__ */ createTag('fieldset')
/** HTML's `<figcaption>`. */
export const FIGCAPTION: Tag<'figcaption'> = /* @__PURE__ */ createTag('figcaption')
/** HTML's `<figure>`. */
export const FIGURE: Tag<'figure'> = /* @__PURE__ */ createTag('figure')
/** HTML's `<footer>`. */
export const FOOTER: Tag<'footer'> = /* @__PURE__ */ createTag('footer')
/** HTML's `<h1>`. */
export const H1: Tag<'h1'> = /* @__PURE__ */ createTag('h1')
/** HTML's `<h2>`. */
export const H2: Tag<'h2'> = /* @__PURE__ */ createTag('h2')
/** HTML's `<h3>`. */
export const H3: Tag<'h3'> = /* @__PURE__ */ createTag('h3')
/** HTML's `<h4>`. */
export const H4: Tag<'h4'> = /* @__PURE__ */ createTag('h4')
/** HTML's `<h5>`. */
export const H5: Tag<'h5'> = /* @__PURE__ */ createTag('h5')
/** HTML's `<h6>`. */
export const H6: Tag<'h6'> = /* @__PURE__ */ createTag('h6')
/** HTML's `<head>`. */
export const HEAD: Tag<'head'> = /* @__PURE__ */ createTag('head')
/** HTML's `<header>`. */
export const HEADER: Tag<'header'> = /* @__PURE__ */ createTag('header')
/** HTML's `<hgroup>`. */
export const HGROUP: Tag<'hgroup'> = /* @__PURE__ */ createTag('hgroup')
/** HTML's `<hr>`. */
export const HR: Tag<'hr'> = /* @__PURE__ */ createTag('hr')
/** HTML's `<html>`. */
export const HTML: Tag<'html'> = /* @__PURE__ */ createTag('html')
/** HTML's `<i>`. */
export const I: Tag<'i'> = /* @__PURE__ */ createTag('i')
/** HTML's `<iframe>`. */
export const IFRAME: Tag<'iframe'> = /* @__PURE__ */ createTag('iframe')
/** HTML's `<img>`. */
export const IMG: Tag<'img'> = /* @__PURE__ */ createTag('img')
/** HTML's `<ins>`. */
export const INS: Tag<'ins'> = /* @__PURE__ */ createTag('ins')
/** HTML's `<kbd>`. */
export const KBD: Tag<'kbd'> = /* @__PURE__ */ createTag('kbd')
/** HTML's `<label>`. */
export const LABEL: Tag<'label'> = /* @__PURE__ */ createTag('label')
/** HTML's `<legend>`. */
export const LEGEND: Tag<'legend'> = /* @__PURE__ */ createTag('legend')
/** HTML's `<li>`. */
export const LI: Tag<'li'> = /* @__PURE__ */ createTag('li')
/** HTML's `<link>`. */
export const LINK: Tag<'link'> = /* @__PURE__ */ createTag('link')
/** HTML's `<main>`. */
export const MAIN: Tag<'main'> = /* @__PURE__ */ createTag('main')
/** HTML's `<map>`. */
export const MAP: Tag<'map'> = /* @__PURE__ */ createTag('map')
/** HTML's `<mark>`. */
export const MARK: Tag<'mark'> = /* @__PURE__ */ createTag('mark')
/** HTML's `<menu>`. */
export const MENU: Tag<'menu'> = /* @__PURE__ */ createTag('menu')
/** HTML's `<meta>`. */
export const META: Tag<'meta'> = /* @__PURE__ */ createTag('meta')
/** HTML's `<meter>`. */
export const METER: Tag<'meter'> = /* @__PURE__ */ createTag('meter')
/** HTML's `<nav>`. */
export const NAV: Tag<'nav'> = /* @__PURE__ */ createTag('nav')
/** HTML's `<object>`. */
export const OBJECT: Tag<'object'> = /* @__PURE__ */ createTag('object')
/** HTML's `<ol>`. */
export const OL: Tag<'ol'> = /* @__PURE__ */ createTag('ol')
/** HTML's `<optgroup>`. */
export const OPTGROUP: Tag<'optgroup'> = /* @__PURE__ */ createTag('optgroup')
/** HTML's `<output>`. */
export const OUTPUT: Tag<'output'> = /* @__PURE__ */ createTag('output')
/** HTML's `<p>`. */
export const P: Tag<'p'> = /* @__PURE__ */ createTag('p')
/** HTML's `<picture>`. */
export const PICTURE: Tag<'picture'> = /* @__PURE__ */ createTag('picture')
/** HTML's `<pre>`. */
export const PRE: Tag<'pre'> = /* @__PURE__ */ createTag('pre')
/** HTML's `<progress>`. */
export const PROGRESS: Tag<'progress'> = /* @__PURE__ */ createTag('progress')
/** HTML's `<q>`. */
export const Q: Tag<'q'> = /* @__PURE__ */ createTag('q')
/** HTML's `<rp>`. */
export const RP: Tag<'rp'> = /* @__PURE__ */ createTag('rp')
/** HTML's `<rt>`. */
export const RT: Tag<'rt'> = /* @__PURE__ */ createTag('rt')
/** HTML's `<ruby>`. */
export const RUBY: Tag<'ruby'> = /* @__PURE__ */ createTag('ruby')
/** HTML's `<s>`. */
export const S: Tag<'s'> = /* @__PURE__ */ createTag('s')
/** HTML's `<samp>`. */
export const SAMP: Tag<'samp'> = /* @__PURE__ */ createTag('samp')
/** HTML's `<script>`. */
export const SCRIPT: Tag<'script'> = /* @__PURE__ */ createTag('script')
/** HTML's `<search>`. */
export const SEARCH: Tag<'search'> = /* @__PURE__ */ createTag('search')
/** HTML's `<section>`. */
export const SECTION: Tag<'section'> = /* @__PURE__ */ createTag('section')
/** HTML's `<selectedcontent>`. */
export const SELECTEDCONTENT: Tag<'selectedcontent'> = /* @__PURE__ */ createTag('selectedcontent')
/** HTML's `<slot>`. */
export const SLOT: Tag<'slot'> = /* @__PURE__ */ createTag('slot')
/** HTML's `<small>`. */
export const SMALL: Tag<'small'> = /* @__PURE__ */ createTag('small')
/** HTML's `<source>`. */
export const SOURCE: Tag<'source'> = /* @__PURE__ */ createTag('source')
/** HTML's `<span>`. */
export const SPAN: Tag<'span'> = /* @__PURE__ */ createTag('span')
/** HTML's `<strong>`. */
export const STRONG: Tag<'strong'> = /* @__PURE__ */ createTag('strong')
/** HTML's `<style>`. */
export const STYLE: Tag<'style'> = /* @__PURE__ */ createTag('style')
/** HTML's `<sub>`. */
export const SUB: Tag<'sub'> = /* @__PURE__ */ createTag('sub')
/** HTML's `<summary>`. */
export const SUMMARY: Tag<'summary'> = /* @__PURE__ */ createTag('summary')
/** HTML's `<sup>`. */
export const SUP: Tag<'sup'> = /* @__PURE__ */ createTag('sup')
/** HTML's `<table>`. */
export const TABLE: Tag<'table'> = /* @__PURE__ */ createTag('table')
/** HTML's `<tbody>`. */
export const TBODY: Tag<'tbody'> = /* @__PURE__ */ createTag('tbody')
/** HTML's `<td>`. */
export const TD: Tag<'td'> = /* @__PURE__ */ createTag('td')
/** HTML's `<template>`. */
export const TEMPLATE: Tag<'template'> = /* @__PURE__ */ createTag('template')
/** HTML's `<tfoot>`. */
export const TFOOT: Tag<'tfoot'> = /* @__PURE__ */ createTag('tfoot')
/** HTML's `<th>`. */
export const TH: Tag<'th'> = /* @__PURE__ */ createTag('th')
/** HTML's `<thead>`. */
export const THEAD: Tag<'thead'> = /* @__PURE__ */ createTag('thead')
/** HTML's `<time>`. */
export const TIME: Tag<'time'> = /* @__PURE__ */ createTag('time')
/** HTML's `<title>`. */
export const TITLE: Tag<'title'> = /* @__PURE__ */ createTag('title')
/** HTML's `<tr>`. */
export const TR: Tag<'tr'> = /* @__PURE__ */ createTag('tr')
/** HTML's `<track>`. */
export const TRACK: Tag<'track'> = /* @__PURE__ */ createTag('track')
/** HTML's `<u>`. */
export const U: Tag<'u'> = /* @__PURE__ */ createTag('u')
/** HTML's `<ul>`. */
export const UL: Tag<'ul'> = /* @__PURE__ */ createTag('ul')
/** HTML's `<var>`. */
export const VAR: Tag<'var'> = /* @__PURE__ */ createTag('var')
/** HTML's `<wbr>`. */
export const WBR: Tag<'wbr'> = /* @__PURE__ */ createTag('wbr')
