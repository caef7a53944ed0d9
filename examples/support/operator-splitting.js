// The two matrices of "Numerical Treatment of Linear Parabolic Problems", section 3.4.4, from t = 0 to 1.
import { bigfloat } from "tendsto/field";
import { applyMatrix, matrixExponential, norm, vectors } from "tendsto/linear";
import { advance, estimateGlobalError, odeTableau, splitting, withRichardson } from "tendsto/ode";
import { relative, same } from "./ode-figures.js";

const F = bigfloat(30);
const V = vectors(F);
const [first, second] = [
  [
    [-6, 3],
    [-4, 1],
  ],
  [
    [-1, 1],
    [-2, -5],
  ],
].map((A) => A.map((row) => row.map(F.from)));
const start = [F.one, F.one];
const exact = applyMatrix(
  F,
  matrixExponential(
    F,
    first.map((row, i) => V.add(row, second[i])),
  ),
  start,
);

const size = (x) => F.toNumber(norm(F, x));
const errorAfter = (stepper, count) => size(V.sub(exact, advance(F, stepper, F.zero, start, F.one, count)));
const scheme = (name) => splitting(F, [first, second], name);

/** The errors after 1, 10, 100 and 1000 steps. */
const TABLES = {
  "Table 3.4.4: errors of the schemes of order 2": {
    extrapolated: [9.6506e-2, 5.8213e-4, 5.9761e-6, 5.9823e-8],
    "extrapolated-swap": [9.2331e-2, 6.0287e-4, 6.0031e-6, 5.9853e-8],
    weighted: [1.0301e-1, 1.2699e-3, 1.2037e-5, 1.1974e-7],
    strang: [7.8753e-2, 3.3685e-4, 3.3052e-6, 3.3046e-8],
  },
  "Table 3.4.5: three step sizes": { "three-step": [7.9792e-2, 4.4186e-6, 6.4643e-9, 7.5395e-12] },
  "Higher orders": {
    yoshida: [26.76, undefined, 1.01998e-8, 1.01937e-12],
    "nine-factor": [undefined, undefined, 3.07147e-10, 3.70566e-13],
  },
};

/** The groups of figures, without the runs of more than `mostSteps` steps. */
export const groupsUpTo = (mostSteps) => ({
  "The exact w(1)": () =>
    ["-0.00238708701509477321", "0.00373971096944114841"].map((w, i) =>
      same(`component ${i}`, F.format(exact[i], 18), w),
    ),

  ...Object.fromEntries(
    Object.entries(TABLES).map(([title, table]) => [
      title,
      () =>
        Object.entries(table).flatMap(([name, errors]) =>
          errors.flatMap((error, k) =>
            error && 10 ** k <= mostSteps
              ? [relative(`${name}, τ = ${1 / 10 ** k}`, errorAfter(scheme(name), 10 ** k), error)]
              : [],
          ),
        ),
    ]),
  ),

  "Table 3.4.6: the global error of sequential splitting, and its estimate": () =>
    [
      [100, 1.4966e-4, 1.4792e-4],
      [1000, 1.5281e-5, 1.5264e-5],
    ]
      .filter(([count]) => count <= mostSteps)
      .flatMap(([count, error, estimate]) => {
        const { runs } = estimateGlobalError(F, scheme("sequential"), F.zero, start, F.one, {
          order: 1,
          counts: [count, 2 * count],
        });
        return [
          relative(`error, τ = ${1 / count}`, size(V.sub(exact, runs[0].value)), error),
          relative(`estimate, τ = ${1 / count}`, size(runs[0].error), estimate),
        ];
      }),

  "Mode and ordering matter, at τ = 0.1"() {
    const [, [, passive]] = odeTableau(F, scheme("sequential"), F.zero, start, F.one, { counts: [10, 20] });
    return [
      relative("active", errorAfter(withRichardson(F, scheme("sequential")), 10), 5.8213e-4),
      relative("passive", size(V.sub(exact, passive)), 1.55384e-4),
      relative(
        "active, parts exchanged",
        errorAfter(splitting(F, [second, first], "extrapolated"), 10),
        6.74312e-4,
      ),
    ];
  },
});
