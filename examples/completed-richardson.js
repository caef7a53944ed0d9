// Completed and repeated Richardson extrapolation of whole fields, after N. D. P. da Silva (2019).
import { bigfloat, float64 } from "tendsto/field";
import { completedRichardson, effectiveOrders, evenAxis } from "tendsto/grid";
import {
  ADVECTION,
  advection,
  AVERAGES,
  cellCounts,
  densityWave,
  errorTable,
  PLANE,
  RAYLEIGH,
  rayleigh,
} from "./support/completed-richardson.js";
import { heading, nearRow, row } from "./support/report.js";

/** Extrapolates, prints the errors that `expected` lists, and returns all of them. */
function compare(F, grids, options, expected, tolerance) {
  const errors = errorTable(F, grids, completedRichardson(F, grids, options).levels);
  for (const [cells, raw, deepest] of expected) {
    const levels = errors[Math.log2(cells / 20)].map(F.toNumber);
    if (raw) nearRow(`raw L¹, N = ${cells}`, levels[0], raw, tolerance * raw);
    if (deepest) nearRow(`extrapolated, N = ${cells}`, levels.at(-1), deepest, tolerance * deepest);
  }
  return errors;
}

const lastOrder = (F, grids, errors, level) =>
  F.toNumber(effectiveOrders(F, grids.map(({ step }, g) => [step, errors[g][level]]).slice(-2))[0]);

heading("Table 9: density in Rayleigh flow");
compare(float64, cellCounts(40).map(rayleigh), { degree: 9 }, RAYLEIGH, 1e-4);

heading("Table 15: a density wave in the plane, by quartic fits to 50 neighbours");
compare(float64, cellCounts(160).map(densityWave), {}, PLANE, 1e-3);

const F = bigfloat(36);

heading("Table 7: advection on 20 to 40960 cells, at 36 digits");
const grids = cellCounts(40960).map((cells) => advection(F, cells));
const errors = compare(F, grids, {}, ADVECTION, 1e-4);
const least = F.toNumber(errors[11][11]);
row("extrapolated, N = 40960", least.toExponential(3), "below 1e-28", least < 1e-28);
for (const level of [0, 1, 2, 3, 4, 5])
  nearRow(`order of level ${level}`, lastOrder(F, grids, errors, level), level + 1, 0.02);

heading("Cell averages of the advected wave");
const averages = cellCounts(640).map((cells) => advection(F, cells, { averaged: true }));
compare(F, averages, { completion: "cell-average", degree: 11 }, AVERAGES, 1e-3);

heading("Repeated Roache–Knupp completion stalls at order 3, not 2");
const nested = cellCounts(640).map((cells) => {
  const [step, nodes] = [1 / cells, evenAxis(float64, 0, 1, cells)];
  return { step, nodes, values: nodes.map((x) => (1 + step) ** (x * cells)), exact: nodes.map(Math.exp) };
});
const stalled = compare(float64, nested, { completion: "roache-knupp" }, []);
nearRow("order of level 4", lastOrder(float64, nested, stalled, 4), 3, 0.05);
