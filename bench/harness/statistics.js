function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b)
  const position = (sorted.length - 1) * share
  const below = sorted[Math.floor(position)]
  return below + (sorted[Math.ceil(position)] - below) * (position % 1)
}

export const median = (values) => quantile(values, 0.5)

/** Half the interquartile range, as a share of the median. */
export const spread = (values) =>
  (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / median(values)

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

/**
 * The median of each round's own ratio. A machine's speed drifts, and that cancels out between
 * samples that were taken side by side.
 */
const pairedRatio = (values, baseline) =>
  median(values.map((value, round) => value / baseline[round]))

/** The geometric mean of one contender's paired ratios to another, over some operations. */
export const meanRatio = (timesOf, one, other, operations) =>
  geometricMean(
    operations.map((operation) => pairedRatio(timesOf(one, operation), timesOf(other, operation))),
  )
