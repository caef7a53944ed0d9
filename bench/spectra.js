// The cost of a limit spectrum's density by each method and by the plain fixed point, at equal accuracy.
import { float64 } from "tendsto/field";
import { mixAndMix, spectrode } from "tendsto/spectrum";
import { bestTime, printTable } from "./support/measure.js";

const RATIO = 0.5;
const POINTS = 10;
const POPULATIONS = { identity: [1], "1 and 8": [1, 8] };
/** Tolerances from loose to tight, in steps of √2. */
const LADDER = Array.from({ length: 40 }, (_, k) => 0.25 * 2 ** (-k / 2));

const bySpectrode = (atoms) => spectrode(float64, atoms, RATIO);
const byMixing = (atoms) => mixAndMix(float64, [atoms], RATIO);
const estimates = (law, xs, accuracy) => xs.map((x) => law.estimate(x, { tolerance: accuracy }).value);

// Each is [name, how to build the law, its densities at xs for a tolerance]. The last two have no tolerance.
const METHODS = [
  ["plain fixed point", bySpectrode, estimates],
  [
    "Spectrode's table",
    bySpectrode,
    (law, xs, accuracy) => xs.map(law.table({ tolerance: accuracy }).density),
  ],
  ["mixing with homotopy", byMixing, estimates],
  ["spectrode, all digits", bySpectrode, (law, xs) => xs.map(law.density)],
  ["mixAndMix, all digits", byMixing, (law, xs) => xs.map(law.density)],
];

for (const [name, atoms] of Object.entries(POPULATIONS)) {
  const reference = bySpectrode(atoms);
  const xs = Array.from({ length: POINTS }, (_, k) => reference.quantile((k + 0.5) / POINTS));
  const meanError = (values) =>
    values.reduce((total, f, k) => total + Math.abs(f / reference.density(xs[k]) - 1), 0) / POINTS;
  for (const goal of [0.1, 0.03]) {
    const costs = METHODS.map(([method, build, densities]) => {
      const accuracy = LADDER.find((tolerance) => meanError(densities(build(atoms), xs, tolerance)) <= goal);
      const law = build(atoms);
      densities(law, xs, accuracy);
      return {
        method,
        evaluations: law.evaluations,
        time: bestTime(() => densities(build(atoms), xs, accuracy), 0.2),
      };
    });
    const [plain] = costs;
    printTable(
      `Population ${name}: ${POINTS} quantiles to a mean relative error of ${goal}`,
      ["method", "evaluations", "plain's evaluations over these", "plain's time over this"],
      costs.map(({ method, evaluations, time }) => [
        method,
        evaluations,
        plain.evaluations / evaluations,
        plain.time / time,
      ]),
    );
  }
}
