import { NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { freeVariables } from "../../language/walk.js";
import { treesIn } from "../formulas/trees.js";
import type { Chart, Point } from "../plot/types.js";
import type { PointSearch } from "./statements.js";

/** A record, and the way to draw it if there is anything to draw. */
export interface Illustrated<Record> {
  readonly result: Record;
  readonly chart?: () => Chart;
}

export const PLOTTED_POINTS = 400;
const F = /* @__PURE__ */ bigfloat(20);

/** For messages. Its digits only say where a search ended. */
export function describePoint(names: readonly string[], point: readonly BigFloat[]): string {
  return names.map((name, i) => `${name} = ${F.format(point[i], 4)}`).join(", ");
}

/** Each function along each unknown that it has, through the point and half its size to either side. */
export function sections(title: string, { names, trees }: PointSearch, point: readonly BigFloat[]): Chart {
  const reach = Math.max(...point.map((x) => Math.abs(F.toNumber(x)))) / 2 || 1;
  const origin = names.length === 1 ? F.toNumber(point[0]) : 0;
  const curves = trees.flatMap((tree, k) => {
    const { values } = treesIn(F, [tree], names);
    const along = (i: number): Point[] =>
      tabulate(PLOTTED_POINTS + 1, (j) => {
        const offset = reach * ((2 * j) / PLOTTED_POINTS - 1);
        const value = unless(NO_ENCLOSURE, () => values(point.with(i, F.add(point[i], F.from(offset))))[0]);
        return [origin + offset, value ? F.toNumber(value) : NaN];
      });
    const prefix = trees.length > 1 ? `equation ${k + 1} ` : "";
    return names.flatMap((name, i) =>
      freeVariables(tree).includes(name) ? [{ label: `${prefix}along ${name}`, points: along(i) }] : [],
    );
  });
  const xLabel = names.length === 1 ? names[0] : "distance from the point";
  return { title, xLabel, yLabel: "value", curves, markers: [origin] };
}
