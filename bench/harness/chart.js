// A bar chart as SVG, with a background of its own so that it reads on light and dark pages.
const WIDTH = 640
const LEFT = 190
const RIGHT = 60
const TOP = 44
const ROW = 28

/** `bars` are `{ title, ratio, isOurs }`. A line marks the ratio 1. */
export function chart(caption, bars) {
  const sorted = bars.toSorted((a, b) => a.ratio - b.ratio)
  const scale = (WIDTH - LEFT - RIGHT) / sorted.at(-1).ratio
  const height = TOP + sorted.length * ROW + 12
  const rows = sorted.map(({ title, ratio, isOurs }, index) => {
    const top = TOP + index * ROW
    const length = Math.round(ratio * scale)
    return (
      `<text x="${LEFT - 10}" y="${top + 15}" text-anchor="end">${title}</text>` +
      `<rect x="${LEFT}" y="${top}" width="${length}" height="20" rx="3" fill="${isOurs ? '#be185d' : '#a8a29e'}"/>` +
      `<text x="${WIDTH - 16}" y="${top + 15}" text-anchor="end">${ratio.toFixed(2)}</text>`
    )
  })
  const one = LEFT + Math.round(scale)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="14" fill="#292524">`,
    `<title>${caption}</title>`,
    '<rect width="100%" height="100%" rx="8" fill="#fafaf9"/>',
    `<text x="16" y="26" font-weight="600">${caption}</text>`,
    ...rows,
    `<path d="M${one} ${TOP - 4}V${height - 14}" stroke="#292524" stroke-dasharray="3 3"/>`,
    '</svg>\n',
  ].join('\n')
}
