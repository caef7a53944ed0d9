// The problems and reference solutions of F. Mazzia and C. Magherini, Test Set for Initial Value Problem Solvers,
// release 2.4 (2008), which were computed in extended precision.
import { expect, test } from "vitest";
import { float64 } from "../../../src/field/index.js";
import { solveOde } from "../../../src/solvers/ode/index.js";

const vanDerPol = [(_, [x, v]) => [v, 1e6 * ((1 - x * x) * v - x)], [2, 0], 2];
const VAN_DER_POL = [1.706167732170483, -0.8928097010247975];
const robertson = (_, [a, b, c]) => [
  -0.04 * a + 1e4 * b * c,
  0.04 * a - 1e4 * b * c - 3e7 * b * b,
  3e7 * b * b,
];
const hires = (_, [a, b, c, d, e, f, g, h]) => [
  -1.71 * a + 0.43 * b + 8.32 * c + 0.0007,
  1.71 * a - 8.75 * b,
  -10.03 * c + 0.43 * d + 0.035 * e,
  8.32 * b + 1.71 * c - 1.12 * d,
  -1.745 * e + 0.43 * f + 0.43 * g,
  -280 * f * h + 0.69 * d + 1.71 * e - 0.43 * f + 0.69 * g,
  280 * f * h - 1.81 * g,
  -280 * f * h + 1.81 * g,
];
const oregonator = (_, [a, b, c]) => [
  77.27 * (b + a * (1 - 8.375e-6 * a - b)),
  (c - (1 + a) * b) / 77.27,
  0.161 * (a - c),
];

const solved = ([f, y0, t1], options) => solveOde(float64, f, 0, y0, t1, { stiff: true, ...options });
const largestError = (y, truth) => Math.max(...truth.map((entry, i) => Math.abs(y[i] / entry - 1)));

test.each([
  ["Van der Pol", vanDerPol, VAN_DER_POL],
  [
    "Robertson",
    [robertson, [1, 0, 0], 1e11],
    [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505],
  ],
  [
    "HIRES",
    [hires, [1, 0, 0, 0, 0, 0, 0, 0.0057], 321.8122],
    [
      0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4, 0.1175651343283149e-2,
      0.2386356198831331e-2, 0.6238968252742796e-2, 0.2849998395185769e-2, 0.2850001604814231e-2,
    ],
  ],
  ["Oregonator", [oregonator, [1, 2, 3], 360], [1.000814870318523, 1228.178521549917, 132.0554942846706]],
])("%s converges at the default options", (_, problem, truth) => {
  const { reason, value } = solved(problem);
  expect(reason).toBe("converged");
  expect(largestError(value, truth)).toBeLessThan(1e-10);
});

test("asking for more digits than the field has still gives as many as the default", () => {
  const { reason, best, log10Error } = solved(vanDerPol, { digits: 14 });
  expect(reason).toBe("stalled");
  expect(largestError(best, VAN_DER_POL)).toBeLessThan(10 ** Math.min(log10Error, -10));
  expect(log10Error).toBeLessThan(-10);
});
