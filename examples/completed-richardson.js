// Completed and repeated Richardson extrapolation of whole fields, after N. D. P. da Silva (2019).
import { bigfloat, float64 } from "tendsto/field";
import { completedRichardson, effectiveOrders, evenAxis, meanAbsoluteError } from "tendsto/grid";
import {
  ADVECTION,
  advection,
  AVERAGES,
  cellCounts,
  densityWave,
  errorTable,
  NOZZLE,
  PLANE,
  RAYLEIGH,
  rayleigh,
  SHOCKED_NOZZLE,
} from "./support/completed-richardson.js";
import { nozzle } from "./support/nozzle.js";
import { heading, IS_SMALL, nearRow, row } from "./support/report.js";

/** Extrapolates, prints the errors that `expected` lists, and returns all of them. */
function compare(F, grids, options, expected, tolerance) {
  const errors = errorTable(F, grids, completedRichardson(F, grids, options).levels);
  for (const [cells, raw, deepest] of expected.filter(([count]) => count < 20 * 2 ** grids.length)) {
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
compare(float64, cellCounts(IS_SMALL ? 40 : 160).map(densityWave), {}, PLANE, 1e-3);

const nozzles = (hasShock) => cellCounts(IS_SMALL ? 40 : 320).map((cells) => nozzle(cells, hasShock));

heading("Table 11: density in a nozzle");
compare(float64, nozzles(false), { degree: 9 }, NOZZLE, 1e-4);

heading("Tables 12 and 13: with a shock. The smoothness test is barely legible, so only the size can agree");
const shocked = nozzles(true);
completedRichardson(float64, shocked, { degree: 9, shocks: true })
  .levels.slice(1)
  .forEach((levels, g) => {
    const [{ values, span }, { nodes, exact }] = [levels.at(-1), shocked[g + 1]];
    const regions = { smooth: (x) => x < span[0] || x > span[1], upstream: (x) => x < span[0] };
    for (const [name, holds] of Object.entries(regions)) {
      const [ours, truth] = [values, exact].map((field) => field.filter((_, i) => holds(nodes[i])));
      const [error, printed] = [meanAbsoluteError(float64, ours, truth), SHOCKED_NOZZLE[name][g]];
      row(
        `${name}, N = ${nodes.length}`,
        error.toExponential(2),
        `${printed} to a factor of 4`,
        Math.abs(Math.log2(error / printed)) < 2,
      );
    }
  });

const F = bigfloat(36);

heading("Table 7: advection on up to 40960 cells, at 36 digits");
const grids = cellCounts(IS_SMALL ? 160 : 40960).map((cells) => advection(F, cells));
const errors = compare(F, grids, { degree: 11 }, ADVECTION, 1e-4);
if (!IS_SMALL) {
  const least = F.toNumber(errors[11][11]);
  row("extrapolated, N = 40960", least.toExponential(3), "below 1e-28", least < 1e-28);
  for (const level of [0, 1, 2, 3, 4, 5])
    nearRow(`order of level ${level}`, lastOrder(F, grids, errors, level), level + 1, 0.02);
}

heading("Cell averages of the advected wave");
const averages = cellCounts(IS_SMALL ? 40 : 640).map((cells) => advection(F, cells, { averaged: true }));
compare(F, averages, { completion: "cell-average", degree: 11 }, AVERAGES, 1e-3);

heading("Repeated Roache–Knupp completion stalls at order 3, not 2");
const nested = cellCounts(640).map((cells) => {
  const [step, nodes] = [1 / cells, evenAxis(float64, 0, 1, cells)];
  return { step, nodes, values: nodes.map((x) => (1 + step) ** (x * cells)), exact: nodes.map(Math.exp) };
});
const stalled = compare(float64, nested, { completion: "roache-knupp" }, []);
nearRow("order of level 4", lastOrder(float64, nested, stalled, 4), 3, 0.05);
