// The figures of P. Melchior, R. Joseph and F. Moolekamp, "Proximal Adam" (arXiv:1910.10094), as recomputed.
// The factorisation follows the authors' published recipe for their data.
import { mersenne } from "pure-rand/generator/mersenne";
import { float64 as F } from "tendsto/field";
import { take } from "tendsto/iterate";
import { multiplyMatrices } from "tendsto/linear";
import { adaProxIterates, constrainedFactorization, metricProx, proximalMaps } from "tendsto/optimize";
import { near } from "./figures.js";

const maps = proximalMaps(F);

/** The stream of NumPy's legacy RandomState: 53-bit uniforms, and Gaussians in pairs by the polar method. */
function legacyStream(seed) {
  const twister = mersenne(seed);
  const uniform = () => ((twister.next() >>> 5) * 2 ** 26 + (twister.next() >>> 6)) / 2 ** 53;
  const spare = [];
  function normal() {
    while (spare.length === 0) {
      const pair = [2 * uniform() - 1, 2 * uniform() - 1];
      const square = pair[0] ** 2 + pair[1] ** 2;
      if (square > 0 && square < 1)
        spare.push(...pair.map((u) => u * Math.sqrt((-2 * Math.log(square)) / square)));
    }
    return spare.pop();
  }
  return { uniform, normal };
}

function recipe() {
  const { uniform, normal } = legacyStream(101);
  const uniforms = (rows, columns) =>
    Array.from({ length: rows }, () => Array.from({ length: columns }, uniform));
  const mixtures = () => uniforms(100, 3).map((row) => maps.unitSum()(row));
  const trueA = mixtures();
  const trueS = uniforms(3, 2).map(([period, phase]) =>
    Array.from({ length: 50 }, (_, j) => Math.cos(j / (25 * period) - 2 * Math.PI * phase) ** 2),
  );
  const Y = multiplyMatrices(F, trueA, trueS).map((row) => row.map((entry) => entry + 0.02 * normal()));
  return { Y, start: { A: mixtures(), S: uniforms(3, 50) } };
}

const { Y, start } = recipe();

function factorization(scheme, step, loss, iterations, more = {}) {
  const label = `${scheme}${more.keepsMaximum === false ? ", v̂ = v" : ""}${step ? `, α = ${step}` : ""}`;
  return near(label, [loss, iterations], [1e-4, 2], () => {
    const inner = { digits: 4, maxSteps: 100, inexact: true };
    const options = { scheme, step, prox: maps.nonnegative(), digits: 4, floor: 1e-8, inner, ...more };
    const run = constrainedFactorization(F, Y, start, options);
    const iterates = take(run.iterates, 1000);
    return [Number(run.loss(iterates.at(-1)).toFixed(6)), iterates.length];
  });
}

const forgetful = { keepsMaximum: false };
const mixture = { A: { prox: maps.byRows(maps.unitSum(), 3) } };

function lasso(scheme) {
  const [d, c] = [
    [1, 10, 4],
    [3, -2, 0.1],
  ];
  const options = { scheme, step: 0.1, prox: maps.l1(1), inner: { digits: 15 } };
  return take(
    adaProxIterates(F, (x) => x.map((entry, i) => d[i] * (entry - c[i])), [0, 0, 0], options),
    1000,
  ).at(-1);
}

export const factorizations = {
  "Table 2, both factors non-negative: loss, iterations": [
    factorization("pgm", undefined, 0.97261, 541),
    factorization("adam", 0.01, 0.97121, 663),
    factorization("adam", 0.1, 0.96585, 677),
    factorization("padam", 0.01, 0.97811, 600, forgetful),
    factorization("padam", 0.1, 0.96722, 352, forgetful),
    factorization("amsgrad", 0.01, 0.96928, 405, forgetful),
    factorization("amsgrad", 0.1, 0.96645, 299, forgetful),
  ],
  "The same with the running maximum of Table 1": [
    factorization("padam", 0.01, 0.97936, 597),
    factorization("padam", 0.1, 0.96733, 345),
    factorization("amsgrad", 0.01, 0.97073, 390),
    factorization("amsgrad", 0.1, 0.96663, 292),
  ],
  "Table 2, the rows of A summing to 1": [
    factorization("pgm", undefined, 1.0193, 444, mixture),
    factorization("adam", 0.01, 1.0208, 756, mixture),
    factorization("padam", 0.01, 1.0208, 528, { ...mixture, ...forgetful }),
    factorization("amsgrad", 0.01, 1.0191, 375, { ...mixture, ...forgetful }),
  ],
};

export default {
  "The data": [near("Y₀₀", 0.7333188595, 1e-10, () => Y[0][0])],
  "Proximal steps in a diagonal metric, from (1, 1)": [
    near(
      "simplex, ψ = (1, 3)",
      [0.25, 0.75],
      1e-12,
      () => metricProx(F, maps.simplex(), [1, 1], [1, 3], 1).value,
    ),
    near(
      "rescaling in its place",
      [0.366, 0.634],
      1e-3,
      () => metricProx(F, maps.unitSum(), [1, 1], [1, 3], 1).value,
    ),
    near(
      "ℓ₁, ψ = (1, 4)",
      [0.5, 0.875],
      1e-12,
      () => metricProx(F, maps.l1(1), [1, 1], [1, 4], 0.5, { digits: 14 }).value,
    ),
  ],
  "A lasso after 1000 iterations": ["adam", "amsgrad", "padam"].map((scheme) =>
    near(scheme, [2, -1.9, 0], 1e-10, () => lasso(scheme)),
  ),
};
