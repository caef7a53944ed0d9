// Prints computed figures beside the expected ones. A mismatch makes the example exit with 1.

/** With `--small`, as in CI, an example leaves out its longest runs. */
export const IS_SMALL = process.argv.includes("--small");

export function heading(text) {
  console.log(`\n${text}\n`);
}

export function row(label, computed, expected, agrees) {
  if (!agrees) process.exitCode = 1;
  console.log(
    `  ${agrees ? "ok  " : "FAIL"}  ${label.padEnd(26)} ${computed.padEnd(32)} expected ${expected}`,
  );
}

/** log₁₀|x − y|. */
export function log10Distance(F, x, y) {
  return F.log2Abs(F.sub(x, y)) * Math.log10(2);
}

export function exactRow(F, label, value, expected) {
  row(label, F.format(value), expected, F.equals(value, F.from(expected)));
}

/** A row for a double that must be within `tolerance` of the expected one. */
export function nearRow(label, value, expected, tolerance) {
  row(label, String(Number(value.toPrecision(12))), expected, Math.abs(value - expected) <= tolerance);
}
