import { badArgument, fail, requireList, requireRecord, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireElement } from "../../../methods/common/requirements.js";
import { stencil } from "../../../methods/differences/lagrange.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { risingNodes } from "../arguments.js";
import type { WeightedSum } from "../weighted-sum.js";
import { type Datum, readDatum } from "./operator.js";

/**
 * What holds on one side of the box. A stencil that reaches past it takes mirror images: even ones given a
 * slope, else odd ones. So for a fourth-order operator `value` alone is a simple support (u″ = 0), `slope`
 * alone a sliding end (u‴ = 0), and both together a clamp.
 */
export interface SideCondition<T> {
  /** u. */
  readonly value?: Datum<T>;
  /** ∂u/∂n + transfer·u, where n is the axis' coordinate, counted outward. */
  readonly slope?: Datum<T>;
  /** Default 0. A function of the coordinates alone. */
  readonly transfer?: Datum<T>;
}

/** One condition for both ends of an axis, one for each, or its period. */
export type AxisCondition<T> =
  SideCondition<T> | readonly [lower: SideCondition<T>, upper: SideCondition<T>] | { readonly period: T };

export type Side<T> = { readonly [Key in keyof SideCondition<T>]: (coordinates: readonly T[]) => T };

/** An axis continued past its ends, by reflection or by its period. */
export interface Axis<T> {
  readonly count: number;
  /** Absent on a periodic axis. */
  readonly sides?: readonly [Side<T>, Side<T>];
  coordinate(index: number): T;
  /** The narrowest centred formula for a derivative. Its indices may lie past the ends. */
  derivative(order: number, index: number): WeightedSum<T>;
}

export function readAxis<T>(
  F: OrderedField<T>,
  k: number,
  given: Vector<T>,
  condition: AxisCondition<T>,
  highestOrder: number,
): Axis<T> {
  const nodes = risingNodes(F, `axes[${k}]`, given);
  const [count, last, name] = [nodes.length, nodes.length - 1, `boundary[${k}]`];
  if (count < 3) badArgument(`the length of axes[${k}]`, count, "at least 3");
  let sides: Axis<T>["sides"];
  let beyond: (index: number) => T;
  if (typeof condition === "object" && condition !== null && "period" in condition) {
    const { period } = condition;
    requireRecord(name, condition, ["period"]);
    requireElement(F, `${name}.period`, period);
    if (F.compare(F.add(nodes[0], period), nodes[last]) <= 0)
      badArgument(
        `${name}.period`,
        F.format(period, 15),
        "longer than its axis, which omits the repeated node",
      );
    beyond = (i) => (i < 0 ? F.sub(nodes[i + count], period) : F.add(nodes[i - count], period));
  } else {
    const pair = (Array.isArray(condition) ? condition : [condition, condition]) as SideCondition<T>[];
    requireList(name, pair, 2);
    sides = [
      readSide(F, `${name}[0]`, pair[0], highestOrder),
      readSide(F, `${name}[1]`, pair[1], highestOrder),
    ];
    const mirrored = (end: number, i: number): T => F.add(nodes[end], F.sub(nodes[end], nodes[2 * end - i]));
    beyond = (i) => mirrored(i < 0 ? 0 : last, i);
  }
  const coordinate = (i: number): T => (i >= 0 && i < count ? nodes[i] : beyond(i));
  const known: WeightedSum<T>[][] = [];
  const formula = (order: number, index: number): WeightedSum<T> => {
    const reach = Math.ceil(order / 2);
    const indices = tabulate(2 * reach + 1, (j) => index - reach + j);
    return { indices, weights: stencil(F, indices.map(coordinate), order, nodes[index]) };
  };
  return {
    count,
    sides,
    coordinate,
    derivative: (order, index) => ((known[order] ??= [])[index] ??= formula(order, index)),
  };
}

function readSide<T>(
  F: OrderedField<T>,
  name: string,
  side: SideCondition<T>,
  highestOrder: number,
): Side<T> {
  requireRecord(name, side, ["value", "slope", "transfer"]);
  const read = (key: keyof SideCondition<T>): Side<T>["value"] =>
    side[key] === undefined ? undefined : readDatum(F, `${name}.${key}`, side[key]);
  const [value, slope, transfer] = [read("value"), read("slope"), read("transfer")];
  if (!value && !slope) fail("invalid", `${name} needs a value or a slope`);
  if (transfer && !slope) fail("invalid", `${name} has a transfer, and so needs a slope`);
  if (value && slope && highestOrder <= 2)
    fail(
      "invalid",
      `${name} has both a value and a slope, which only a derivative above the second can meet`,
    );
  return { value, slope, transfer };
}
