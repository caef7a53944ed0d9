import type { Chart, Point } from "../plot/types.js";
import { rowsBetween } from "./trend.js";
import type { Approximate, Study } from "./types.js";

const MAX_POINTS = 400;

/** The data, with the limit and its band if there is one. */
export function tableChart(s: Study, estimate: Approximate | undefined): Chart {
  const { F, labels, kind } = s;
  const abscissa = (row: number): number => Math.exp(kind === "step" ? -s.fineness[row] : s.fineness[row]);
  const points = rowsBetween(0, s.length - 1, MAX_POINTS).map((row): Point => [
    abscissa(row),
    F.toNumber(s.value(row)),
  ]);
  const frame = { xLabel: labels[0], yLabel: labels[1] };
  const data = { label: "data", points, marks: points.length <= 100 ? "joined" : undefined } as const;
  if (!estimate) return { title: "No limit found", ...frame, curves: [data] };
  const limit = F.toNumber(estimate.value);
  const error = 2 ** estimate.log2Error;
  const span = [kind === "step" ? 0 : abscissa(s.length - 1), abscissa(0)];
  const digits = Math.min(15, Math.max(2, Math.ceil(Math.log10(Math.abs(limit) / error)) + 1) || 2);
  return {
    title: `Limit ${F.format(estimate.value, digits)} as ${labels[0]} → ${kind === "step" ? "0" : "∞"}`,
    ...frame,
    curves: [data, { label: `limit ± ${error.toExponential(1)}`, points: span.map((x) => [x, limit]) }],
    band: [limit - error, limit + error],
  };
}
