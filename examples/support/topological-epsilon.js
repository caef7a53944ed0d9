// The experiments of C. Brezinski and M. Redivo-Zaglia, "The simplified topological ε-algorithms for
// accelerating sequences in a vector space", at any size.
import { float64 } from "tendsto/field";
import { applyMatrix, norm, vectors } from "tendsto/linear";
import { extrapolateVectors, kaczmarzSweep, steinIterates } from "tendsto/vector";
import { alternatingSums, orbit, vectorOf } from "./vector-figures.js";

const doubles = (length, entry) => new Float64Array(length).map((_, i) => entry(i));

/** Table 2: eleven vectors of a recurrence of order 5 with limit 0, two pairs of them nearly equal. */
export function nearlySingular(F, size) {
  const V = vectors(F);
  const r = Array.from({ length: size }, (_, i) => F.from(`${2 * i + 1}/${2 * size}`));
  const [ones, tiny] = [r.map(() => F.one), F.from("1e-11")];
  const iterates = [r, ones, V.addScaled(ones, tiny, r), r, V.addScaled(r, tiny, r)];
  while (iterates.length < 11)
    iterates.push(V.combine(vectorOf(F, [3, -1, 2, 1, -5]), iterates.slice(-5).reverse()));
  return { iterates, functional: ones };
}

/** The method, the threshold of the singular rule, the paper's max-norm of E₁₀, and the range to accept. */
export const TABLE_2 = [
  ["tea", Infinity, "0.992", [0.1, Infinity]],
  ["tea2", Infinity, "6.01", [0.1, Infinity]],
  ["stea", Infinity, "1.15", [0.1, Infinity]],
  ["stea2", Infinity, "3.10", [0.1, Infinity]],
  ["stea", 10, "9.35e-4", [0, 1e-2]],
  ["stea2", 10, "9.4e-13 to 1.7e-12", [0, 1e-10]],
];

export const maxNorm = (x) => x.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);

/** The matrix 1/(i − j + ½). Its rows are views of one array. */
function parter(rows, columns) {
  const diagonals = doubles(rows + columns - 1, (d) => 1 / (rows - 1 - d + 0.5));
  return Array.from({ length: rows }, (_, i) => diagonals.subarray(rows - 1 - i, rows - 1 - i + columns));
}

/** §8.1: Kaczmarz sweeps from 0 towards the solution (1, …, 1). */
export function kaczmarz(size, sweeps) {
  const A = parter(size, size);
  const solution = doubles(size, () => 1);
  const b = applyMatrix(float64, A, solution);
  const iterates = orbit(kaczmarzSweep(float64, A, b), new Float64Array(size), sweeps + 1);
  const error = (x) => norm(float64, vectors(float64).sub(x, solution));
  return {
    plainError: (sweep) => error(iterates[sweep]),
    extrapolatedError: (method, order, sweep) =>
      error(extrapolateVectors(float64, iterates.slice(0, sweep + 1), { method, order, functional: b })),
  };
}

/** Example 3: Frobenius errors of S₁₀, and of order 3 on S₄ … S₁₀, for Stein's equation. */
export function stein(size, width) {
  const moler = Array.from({ length: size }, (_, i) =>
    doubles(size, (j) => (i === j ? i + 1 : Math.min(i, j) - 1)),
  );
  // The largest eigenvalue is nine times the next, so the power method has it after 30 steps.
  const step = (x) => vectors(float64).scale(1 / norm(float64, x), applyMatrix(float64, moler, x));
  const radius = norm(
    float64,
    orbit(
      step,
      doubles(size, () => 1),
      30,
    ).at(-1),
  );
  const A = moler.map((row) => row.map((entry) => (0.9 * entry) / radius));
  const sums = steinIterates(float64, A, parter(size, width));
  const iterates = Array.from({ length: 11 }, () => sums.next().value);
  // The error of Sₙ is about 0.81ⁿ, so S₁₄₀ stands for the limit.
  let limit;
  for (let n = 11; n <= 140; n++) limit = sums.next().value;
  const error = (S) => Math.hypot(...S.map((row, i) => norm(float64, vectors(float64).sub(row, limit[i]))));
  const extrapolated = (method) =>
    error(extrapolateVectors(float64, iterates, { method, order: 3, functional: "trace" }));
  return { plain: error(iterates[10]), stea: extrapolated("stea"), stea2: extrapolated("stea2") };
}

const EXACT = {
  first: [
    ["57/82", "98/123"],
    ["38228/55175", "650581/827625"],
  ],
  second: [
    ["173/246", "97/123"],
    ["573946/827625", "43337/55175"],
  ],
};

/** A label, the computation in a field F, and the exact entries. They are not in the paper. */
export const FIGURES = ["tea", "stea", "tea2", "stea2"].flatMap((method) =>
  EXACT[method.endsWith("2") ? "second" : "first"].map((expected, i) => [
    `${method}, k = ${i + 1}`,
    (F) => extrapolateVectors(F, alternatingSums(F, 2 * i + 3), { method, functional: [F.one, F.one] }),
    expected,
  ]),
);
