// E. Dobriban, "Efficient computation of limit spectra of sample covariance matrices" (2015).
// npm run example -- spectrode [FILE.svg]
import { bigfloat, complex, float64 } from "tendsto/field";
import { spectrode } from "tendsto/spectrum";
import { heading, IS_SMALL, log10Distance, nearRow, row } from "./support/report.js";
import { agreementRow, drawDensities, referenceRow } from "./support/spectra-report.js";
import { boxAndComb, comb, COMB_COUNTS, IDENTITY, marchenkoPastur, TWO_ATOMS } from "./support/spectra.js";

const F = bigfloat(55);
const [C, half] = [complex(F), F.from("1/2")];

heading("Marchenko and Pastur's law, at a ratio of 1/2");
const white = spectrode(F, [F.one], half);
const exact = marchenkoPastur(F, half);
const places = ["0.0858", "0.1", "1", "2.5", "2.914"].map(F.from);
agreementRow(F, "edges", white.support.flat(), exact.edges, 50);
agreementRow(F, "density at five points", places.map(white.density), places.map(exact.density), 50);
referenceRow(F, "f(1)", white.density(F.one), IDENTITY.density[0][1]);

const rough = spectrode(float64, [1], 0.5);
const { density } = marchenkoPastur(float64, 0.5);
const errors = rough
  .table({ tolerance: 1e-6 })
  .points.slice(1, -1)
  .map(([x, f]) => Math.abs(f - density(x)));
const [mean, most] = [errors.reduce((a, b) => a + b) / errors.length, Math.max(...errors)];
row("table, mean error", mean.toExponential(0), "at most 2e-6", mean <= 2e-6);
row("table, largest error", most.toExponential(0), "at most 2e-4", most <= 2e-4);
for (const [tolerance, steps] of [
  [0.1, 210],
  [0.01, 36438],
]) {
  const { evaluations } = rough.estimate(1, { tolerance });
  row(
    `fixed point, η = ${tolerance}`,
    `${evaluations - 1} steps`,
    `${steps}`,
    Math.abs(evaluations - 1 - steps) <= 1,
  );
}

heading("Eigenvalues 1 and 8");
const atoms = [1, 8].map(F.from);
const pair = spectrode(F, atoms, half);
TWO_ATOMS.edges.forEach((edge, k) => referenceRow(F, `edge ${k + 1}`, pair.support.flat()[k], edge));
for (const [x, f] of TWO_ATOMS.density) referenceRow(F, `f(${x})`, pair.density(F.from(x)), f);
const wide = spectrode(F, atoms, F.from(2)).support.flat();
TWO_ATOMS.edgesAtRatioTwo.forEach((edge, k) => referenceRow(F, `ratio 2, edge ${k + 1}`, wide[k], edge));

if (!IS_SMALL) {
  heading("Means over the spectrum (Table 3), and limiting means of centred statistics (Table 4)");
  for (const [name, g, expected] of IDENTITY.functionals)
    referenceRow(F, `mean of ${name}`, white.expectation((x) => g(F, x), { digits: 32 }).value, expected);
  for (const [name, g, , expected] of IDENTITY.functionals)
    referenceRow(F, `J(${name})`, white.statisticMean((z) => g(C, z), { places: 32 }).value, expected);
  const [, logSquared, , reference] = IDENTITY.functionals[2];
  const contour = [F.mul(half, exact.edges[0]), F.mul(F.from(1.1), exact.edges[1])];
  const onCircle = white.statisticMean((z) => logSquared(C, z), { contour, maxSteps: 8 });
  const reached = log10Distance(F, onCircle.best, F.from(reference));
  row(`circle, ${onCircle.evaluations} nodes`, `error 1e${Math.round(reached)}`, "1e-24", reached < -23.5);
}

heading("Components of the support");
const figure = spectrode(float64, boxAndComb(float64), 0.01);
row("Figure 1", `${figure.support.length}`, "11", figure.support.length === 11);
nearRow("its lower end", figure.support[0][0], "0.485206052436", 1e-12);
nearRow("its upper end", figure.support.at(-1)[1], "11.7317794057", 1e-10);
for (const [ratio, count] of COMB_COUNTS) {
  const { length } = spectrode(F, comb(F), F.from(ratio)).support;
  row(`comb at a ratio of ${ratio}`, `${length}`, `${count}`, length === count);
}

drawDensities("spectrode", {
  title: "Half uniform on [0.5, 1.5] and ten atoms, at a ratio of 0.01",
  curves: [{ label: "limit spectrum", points: figure.table().points }],
});
