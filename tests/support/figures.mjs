// For the benchmarks.

/** By nearest rank, to three decimals. */
export function percentile(values, percent) {
  const sorted = [...values].sort((a, b) => a - b);
  return Number(sorted[Math.ceil((sorted.length * percent) / 100) - 1].toFixed(3));
}
