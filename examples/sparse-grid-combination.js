// The sparse-grid combination technique for advection, after Lastdrager, Koren and Verwer (2001).
import { rational as Q } from "tendsto/field";
import { combinationCost, errorTransfer, sampleGrid, sparseGrid } from "tendsto/grid";
import { exactRow, heading, IS_SMALL, nearRow, row } from "./support/report.js";
import {
  boundedStudy,
  COSTS,
  DIAGONAL,
  DIAGONAL_ERRORS,
  diagonalBump,
  HORIZONTAL,
  HORIZONTAL_GAPS,
  largestGap,
  peakPrediction,
  periodicStudy,
  PREDICTIONS,
  SQUARE,
  SQUARE_ERRORS,
  TRANSFERS,
} from "./support/sparse-grid-combination.js";

const withinPercent = (label, value, expected) => nearRow(label, value, expected, Math.abs(expected) / 100);
const unitFamily = (level) =>
  sparseGrid(Q, {
    domain: [
      [Q.zero, Q.one],
      [Q.zero, Q.one],
    ],
    cells: 1,
    level,
    interpolationOrder: 2,
  });

heading("Equations 20–21: what the combination at level 4 makes of an error term");
for (const [i, j, expected] of TRANSFERS) {
  const term = ({ axes, levels: [l, m] }) => sampleGrid(Q, axes, () => Q.from(`1/${2 ** (i * l + j * m)}`));
  exactRow(Q, `(${i}, ${j}) by formula`, errorTransfer(Q, i, j, 4), expected);
  exactRow(Q, `(${i}, ${j}) by combining`, unitFamily(4).combine(term)[0], expected);
}

heading("Equation 38: cell updates, with 32 root cells a side");
for (const [level, expected] of Object.entries(COSTS)) {
  const costs = unitFamily(Number(level)).components.map(
    ({ levels: [l, m] }) => 5n << BigInt(15 + l + m + Math.max(l, m)),
  );
  const [formula, direct] = [combinationCost(5, Number(level)), costs.reduce((a, b) => a + b)];
  row(`N = ${level}`, `${formula}, summed ${direct}`, expected, formula === expected && direct === expected);
}

function compare(flow, level, expected) {
  const { errorOf, single, combined, richardson } = periodicStudy(flow, level);
  const errors = { single: errorOf(single()) };
  withinPercent(`N = ${level}, single grid`, errors.single, expected.single);
  for (const [parts, figure] of Object.entries(expected.parts))
    withinPercent(`N = ${level}, M = ${parts}`, (errors[parts] = errorOf(combined(Number(parts)))), figure);
  if (expected.richardson)
    withinPercent(`N = ${level}, Richardson`, errorOf(richardson()), expected.richardson);
  return errors;
}

heading("Diagonal flow: the largest error on the finest grid");
if (IS_SMALL) compare(DIAGONAL, 2, DIAGONAL_ERRORS[2]);
else {
  const [coarse, fine] = [2, 4].map((level) => compare(DIAGONAL, level, DIAGONAL_ERRORS[level]));
  nearRow("order of the single grid", Math.log2(coarse.single / fine.single) / 2, 3, 0.05);
  nearRow("order with M = 8", Math.log2(coarse[8] / fine[8]) / 2, 3, 0.05);

  heading("Equation 33: the error predicted at the peak, N = 4");
  withinPercent("without the cross term", peakPrediction(4, 1).single, PREDICTIONS.single);
  for (const [parts, figure] of Object.entries(PREDICTIONS.parts)) {
    const { total } = peakPrediction(4, Number(parts));
    withinPercent(`M = ${parts}`, total, figure);
    nearRow("over the measured error", -total / fine[parts], 1, 0.05);
  }

  heading("Section 6.3.3: flow around a square, where multiples of four parts remove the cross term");
  compare(SQUARE, 4, SQUARE_ERRORS);

  heading("Horizontal flow: interpolation adds a term of third order, not fourth");
  for (const [level, figure] of Object.entries(HORIZONTAL_GAPS)) {
    const { single, combined } = periodicStudy(HORIZONTAL, Number(level));
    nearRow(`N = ${level}`, largestGap(single(), combined(1)), figure, figure / 20);
  }
}

if (!IS_SMALL) {
  heading("The paper's Runge–Kutta solver with inflow and outflow, in diagonal flow");
  const bounded = boundedStudy(() => DIAGONAL[0], diagonalBump, 2, 32);
  withinPercent("N = 2, single grid", bounded.errorOf(bounded.single()), DIAGONAL_ERRORS[2].single);
  withinPercent("N = 2, M = 1", bounded.errorOf(bounded.combined(1)), DIAGONAL_ERRORS[2].parts[1]);
}
