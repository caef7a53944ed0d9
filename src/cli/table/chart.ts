import { fail } from "../../base/index.js";
import type { Options, Result } from "../../engine/result.js";
import type { Chart, Point } from "../../tools/plot/types.js";
import type { Assignments } from "../arguments.js";
import { evaluateAt } from "./grid.js";

const MAX_CURVES = 24;
/** Up to this many points, each gets a dot. */
const FEW_POINTS = 40;

export interface TableRow {
  readonly at: Assignments;
  readonly result: Pick<Result, "value" | "re" | "im">;
}

/** The values against the axis that takes the most values, with a curve for each choice of the others. */
export function chartOfTable(
  title: string,
  axes: readonly string[],
  rows: readonly TableRow[],
  options: Options,
): Chart {
  const count = (name: string): number => new Set(rows.map(({ at }) => at[name])).size;
  const along =
    axes.toSorted((a, b) => count(a) - count(b)).at(-1) ??
    fail("invalid", "a table needs a range to be drawn");
  const isComplex = rows.some(({ result }) => result.im !== undefined);
  const curves = new Map<string, Point[]>();
  for (const { at, result } of rows) {
    const x = Number(evaluateAt(along, at, options).value);
    const others = axes.filter((name) => name !== along).map((name) => `${name} = ${at[name]}`);
    const parts = isComplex
      ? { re: result.re ?? result.value, im: result.im ?? (result.value && "0") }
      : { "": result.value };
    for (const [part, y] of Object.entries(parts)) {
      const label = [part, ...others].filter(Boolean).join(", ") || "value";
      curves
        .set(label, curves.get(label) ?? [])
        .get(label)
        ?.push([x, Number(y)]);
    }
  }
  if (curves.size > MAX_CURVES) fail("invalid", `it would take more than ${MAX_CURVES} curves`);
  return {
    title,
    xLabel: along,
    yLabel: "value",
    curves: [...curves].map(([label, points]) => ({
      label,
      points: points.sort(([a], [b]) => a - b),
      marks: points.length <= FEW_POINTS ? "joined" : undefined,
    })),
  };
}
