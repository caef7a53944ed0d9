// Fixtures for C. Brezinski and M. Redivo-Zaglia, "New vector sequence transformations". The paper has no
// experiments; the expected figures were computed separately, in exact fractions.
import { matrixKernelTransform, powerKernel, vectorKernelTransform } from "tendsto/vector";
import { matrixOf, vectorOf } from "./vector-figures.js";

const reciprocals = (F, denominators) =>
  vectorOf(
    F,
    denominators.map((d) => `1/${d}`),
  );
const over = (denominator, numerators) => numerators.map((numerator) => `${numerator}/${denominator}`);
const tall = (F) => [0, 1, 2].map((n) => reciprocals(F, [n + 1, (n + 1) ** 2, 2 ** n]));
const short = (F) => [0, 1, 2, 3].map((n) => reciprocals(F, [n + 1, 2 ** n]));

function figure(variant, expected, iterates, kernel, testMatrices) {
  const compute = (F) =>
    matrixKernelTransform(F, iterates(F), kernel(F), {
      variant,
      span: variant <= 4 ? 2 : undefined,
      testMatrix: testMatrices[variant] && matrixOf(F, testMatrices[variant]),
      allowRectangular: true,
    });
  return [`variant ${variant}`, compute, expected];
}

function rectangular(terms, figures) {
  const kernel = (F) => (n) =>
    [reciprocals(F, [n + 1, n + 2, n + 3]), reciprocals(F, [2 ** n, 3 ** n, 4 ** n])].slice(0, terms);
  const ones = [[1], [1], [1]];
  const testMatrices = {
    4: ones,
    5: [
      [1, 0],
      [0, 1],
      [0, 0],
    ],
    8: ones,
  };
  return Object.entries(figures).map(([variant, expected]) =>
    figure(Number(variant), expected, tall, kernel, testMatrices),
  );
}

const squareKernel = (F) =>
  powerKernel(
    F,
    (n) =>
      matrixOf(F, [
        [`1/${n + 2}`, `1/${(n + 1) ** 2}`],
        [0, `1/${n + 3}`],
      ]),
    2,
  );
const knownVectors = (F) => (n) => [reciprocals(F, [n + 2, (n + 2) ** 2]), reciprocals(F, [3 ** n])];

/** Under each title: a label, the computation in a field F, and the exact entries. */
export const FIGURES = {
  "One rectangular term, on which all nine differ": rectangular(1, {
    1: over(82296, [-23078, -6017, 16657]),
    2: over(1457, [-673, 392, 747]),
    3: over(10431, [-4749, 2841, 5371]),
    4: ["-992/783", "-209/1566", "574/2349"],
    5: over(40, [-14, 13, 22]),
    6: over(47, [-43, 2, 17]),
    7: over(41, [-19, 11, 21]),
    8: ["-4/3", "-1/6", "2/9"],
    9: over(122549, [-29304, -27588, -22704]),
  }),
  "Two rectangular terms": rectangular(2, {
    4: ["76/99", "289/1386", "46/2079"],
    5: ["0", "-1/12", "-1/9"],
    6: ["-77/5", "-13/120", "449/90"],
    8: ["76/99", "289/1386", "46/2079"],
  }),
  "Two square terms, on which they agree": [1, 2, 3, 4, 6, 7, 8, 9].map((variant) =>
    figure(variant, ["-235/36", "-3/8"], short, squareKernel, {
      4: [
        [1, 0],
        [0, 1],
      ],
      8: [
        [1, 2],
        [3, 4],
      ],
    }),
  ),
  "Unknown matrices": [10, 11].map((variant) => [
    `variant ${variant}`,
    (F) => vectorKernelTransform(F, short(F), knownVectors(F), { variant }),
    ["23/192", "-49/128"],
  ]),
};
