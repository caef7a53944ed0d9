// Figures that an example prints and a test checks. Each is `{ name, expected, run }`, where `run` gives
// the computed text and whether it agrees.
import { heading, row } from "./report.js";

/** A figure whose text must be the expected one. */
export function exact(name, expected, compute) {
  const run = () => [String(compute())].flatMap((text) => [text, text === expected]);
  return { name, expected, run };
}

/** A figure of doubles, each within its tolerance of the expected one. */
export function near(name, expected, tolerance, compute) {
  const [wanted, allowed] = [[expected].flat(), [tolerance].flat()];
  function run() {
    const values = [compute()].flat();
    const agrees = wanted.every((value, i) => Math.abs(values[i] - value) <= (allowed[i] ?? allowed[0]));
    return [
      values.map((value) => Number(value.toPrecision(15))).join(", "),
      agrees && values.length === wanted.length,
    ];
  }
  return {
    name,
    expected: `${wanted.join(", ")} ± ${allowed.map((a) => Number(a.toPrecision(2))).join(", ")}`,
    run,
  };
}

/** Prints `{ heading: figures }`. */
export function printFigures(sections) {
  for (const [title, figures] of Object.entries(sections)) {
    heading(title);
    for (const { name, expected, run } of figures) {
      const [computed, agrees] = run();
      row(name, computed, expected, agrees);
    }
  }
}
