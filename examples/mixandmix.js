// L. Cordero-Grande, "MIXANDMIX: numerical techniques for the computation of empirical spectral distributions
// of population mixtures". npm run example -- mixandmix [FILE.svg]
import { bigfloat, float64 } from "tendsto/field";
import { mixAndMix, spectrode } from "tendsto/spectrum";
import { heading, IS_SMALL, nearRow, row } from "./support/report.js";
import { agreementRow, drawDensities, referenceRow } from "./support/spectra-report.js";
import {
  correlated,
  cyclicDiagonals,
  GRID_SIZES,
  IDENTITY,
  marchenkoPastur,
  NON_COMMUTING,
  TWO_ATOMS,
} from "./support/spectra.js";

const F = bigfloat(55);
const half = F.from("1/2");

heading("Marchenko and Pastur's law, at a ratio of 1/2");
const white = mixAndMix(F, [[F.one]], half);
const exact = marchenkoPastur(F, half);
const places = ["0.0858", "0.1", "1", "2.5", "2.914"].map(F.from);
agreementRow(F, "edges", white.support.flat(), exact.edges, 50);
agreementRow(F, "density at five points", places.map(white.density), places.map(exact.density), 50);
const rough = mixAndMix(float64, [[1]], 0.5);
for (const [x, f] of IDENTITY.density) {
  referenceRow(F, `f(${x})`, white.density(F.from(x)), f);
  const { value, evaluations } = rough.estimate(Number(x));
  nearRow("  by mixing alone", value, f, 1e-6);
  row("  evaluations", `${evaluations}`, "about 10, at most 25", evaluations <= 25);
}

if (!IS_SMALL) {
  heading("The mean error over 40 midpoints, after at most 1500 steps each");
  const { edges, density } = marchenkoPastur(float64, 0.5);
  const midpoints = Array.from({ length: 40 }, (_, k) => edges[0] + ((k + 0.5) / 40) * (edges[1] - edges[0]));
  for (const [name, options, expected] of [
    ["plain iteration", { memory: 0 }, "0.18"],
    ["published damping", { damping: "linear" }, "4e-6"],
    ["squared damping", {}, "5e-8"],
  ]) {
    const errors = midpoints.map((x) => {
      const { value, best } = rough.estimate(x, options);
      return Math.abs((value ?? best) - density(x));
    });
    const mean = errors.reduce((a, b) => a + b) / errors.length;
    row(name, mean.toExponential(1), `about ${expected}`, Math.abs(Math.log10(mean / Number(expected))) < 1);
  }
}

heading("Eigenvalues 1 and 8, and their agreement with Spectrode");
const atoms = [1, 8].map(F.from);
const [pair, other] = [mixAndMix(F, [atoms], half), spectrode(F, atoms, half)];
for (const [x, f] of TWO_ATOMS.density) referenceRow(F, `f(${x})`, pair.density(F.from(x)), f);
const summary = (law) => [law.distribution(F.from(5)), law.quantile(F.from(0.9)), law.moment(7), law.mode()];
agreementRow(F, "the four edges", pair.support.flat(), other.support.flat(), 50);
agreementRow(F, "F(5), quantile, moment, mode", summary(pair), summary(other), 50);

if (!IS_SMALL) {
  heading("Six populations of dimension 120");
  const cyclic = mixAndMix(
    F,
    cyclicDiagonals(120).map((diagonal) => diagonal.map(F.from)),
    half,
  );
  referenceRow(F, "DIAG, f(3.5)", cyclic.density(F.from(3.5)), "0.120309828385083539954533137323");
  const dense = mixAndMix(float64, correlated(120), 0.5);
  for (const [x, f] of [
    [1, "0.2448180"],
    [3, "0.1327052"],
    [8, "0.0319499"],
  ])
    nearRow(`CORR, f(${x})`, dense.density(x), f, 1e-7);
}

heading("Two covariances that do not commute");
const mixed = mixAndMix(F, NON_COMMUTING.covariances(F), half);
for (const [x, f] of NON_COMMUTING.density) referenceRow(F, `f(${x})`, mixed.density(F.from(x)), f);

if (!IS_SMALL) {
  heading("Points of the grid after three rounds, and the area under them");
  for (const [name, eigenvalues, ratio, size] of GRID_SIZES) {
    const { points, mass } = mixAndMix(float64, [eigenvalues], ratio).table({ rounds: 3 });
    row(
      name,
      `${points.length}, ${mass.toFixed(3)}`,
      `${size}, 1`,
      points.length === size && Math.abs(mass - 1) < 0.005,
    );
  }
}

const covariances = NON_COMMUTING.covariances(float64);
const curve = (label, populations) => ({
  label,
  points: mixAndMix(float64, populations, 0.1).table().points,
});
drawDensities("mixandmix", {
  title: "Two populations and their mixture, at a ratio of 0.1",
  curves: [
    { ...curve("equal mixture", covariances), emphasised: true },
    curve("diag(1, 4)", [covariances[0]]),
    curve("[[2, 1], [1, 2]]", [covariances[1]]),
  ],
});
