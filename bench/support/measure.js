/** The least time in milliseconds that one call of `work` takes, over about `seconds` and at least one call. */
export function bestTime(work, seconds = 0.5) {
  const end = performance.now() + 1000 * seconds;
  let best = Infinity;
  do {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
  } while (performance.now() < end);
  return best;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** Prints rows of cells under a title, in aligned columns. Numbers get three significant digits. */
export function printTable(title, header, rows) {
  const shown = (cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(3))) : (cell ?? "-"));
  const lines = [header, ...rows].map((row) => row.map(shown));
  const widths = header.map((_, j) => Math.max(...lines.map((line) => line[j].length)));
  console.log(`\n${title}\n`);
  for (const line of lines)
    console.log(line.map((cell, j) => (j ? cell.padStart(widths[j]) : cell.padEnd(widths[j]))).join("  "));
}
