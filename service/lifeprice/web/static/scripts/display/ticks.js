// Round numbers for an axis.

/** About `count` evenly spaced ticks, the outer two enclosing all the values. */
export function ticksAround(values, count) {
  const known = values.filter(Number.isFinite);
  let [lowest, highest] = [Math.min(...known), Math.max(...known)];
  if (highest - lowest <= 1e-9 * Math.abs(highest)) {
    const margin = Math.abs(highest) / 100 || 1;
    [lowest, highest] = [lowest - margin, highest + margin];
  }
  const rough = (highest - lowest) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find((multiple) => multiple * power >= rough);
  const first = Math.floor(lowest / step + 1e-6);
  const last = Math.ceil(highest / step - 1e-6);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** The powers of ten that enclose all the positive values. */
export function powersAround(values) {
  const exponents = values.filter((value) => value > 0).map(Math.log10);
  const [first, last] = [Math.max(Math.floor(Math.min(...exponents)), -8), Math.ceil(Math.max(...exponents))];
  return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, index) => 10 ** (first + index));
}
