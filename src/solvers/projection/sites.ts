import { badArgument, requireList } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireVector } from "../../methods/linear/arguments.js";
import type { Vector } from "../../methods/linear/vector.js";
import type { Cubature } from "../../methods/quadrature/cubature.js";
import type { Rule } from "../../methods/quadrature/rule.js";

/** Numbers on the line, or arrays of coordinates. */
export type Points<T> = Vector<T> | readonly (readonly T[])[];

/** A rule for integrals over any domain or boundary: one from tendsto/quadrature, or your own. */
export type DomainRule<T> = Rule<T> | Cubature<T>;

export interface Sites<T> {
  readonly points: readonly T[][];
  readonly weights: readonly T[];
}

export function readPoints<T>(F: Field<T>, name: string, given: Points<T>): T[][] {
  if (!(given instanceof Float64Array)) requireList(name, given);
  const points = Array.from(given as ArrayLike<T | readonly T[]>, (x) => (Array.isArray(x) ? x : [x]) as T[]);
  points.forEach((point, i) => requireVector(F, `${name}[${i}]`, point, i ? points[0].length : undefined));
  return points;
}

export function readRule<T>(F: Field<T>, name: string, rule: DomainRule<T> | undefined): Sites<T> {
  if (typeof rule !== "object" || rule === null) return badArgument(name, rule, "{ nodes, weights }");
  const points = readPoints(F, `${name}.nodes`, rule.nodes);
  requireVector(F, `${name}.weights`, rule.weights, points.length);
  return { points, weights: Array.from(rule.weights) };
}
