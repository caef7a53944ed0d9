// The figures of the ODE examples, which their tests check too. A group is a function that returns figures.
import { heading, row } from "./report.js";

/** A double within `tolerance` of the expected one. */
export const absolute = (label, value, expected, tolerance) => ({
  label,
  computed: String(Number(value.toPrecision(12))),
  expected: String(expected),
  holds: Math.abs(value - expected) <= tolerance,
});

/** A double within a relative 10⁻⁴ of the expected one. */
export const relative = (label, value, expected) => ({
  ...absolute(label, value, expected, 1e-4 * Math.abs(expected)),
  computed: value.toExponential(5),
  expected: expected.toExponential(),
});

export const same = (label, computed, expected) => ({
  label,
  computed,
  expected,
  holds: computed === expected,
});

/** The digits that an outcome of `solveOde` shares with the truth, in its worst component. */
export function agreement(F, label, outcome, truth, digits) {
  const gaps = (outcome.value ?? outcome.best).map(
    (x, i) => F.log2Abs(F.sub(x, truth[i])) - (F.isZero(truth[i]) ? 0 : F.log2Abs(truth[i])),
  );
  const shared = -Math.max(...gaps) * Math.log10(2);
  const holds = outcome.reason === "converged" && shared >= digits;
  return {
    label,
    computed: `${outcome.reason}, ${shared.toFixed(1)} digits`,
    expected: `at least ${digits}`,
    holds,
  };
}

export function printGroups(groups) {
  for (const [title, figures] of Object.entries(groups)) {
    heading(title);
    for (const { label, computed, expected, holds } of figures()) row(label, computed, expected, holds);
  }
}
