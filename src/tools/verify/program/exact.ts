// Programs in exact arithmetic, extended as IEEE 754 extends it: a pole has an infinite value.
import { catching, fail, TendstoError } from "../../../base/index.js";
import { type Algebra, applyNode } from "../../../language/compile.js";
import { integerIn } from "../../../language/tree.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { toRatio } from "../../../number/dyadic.js";
import { ONE, ZERO } from "../../../number/ratio.js";
import {
  accuracy,
  exactly,
  integerOf,
  isExact,
  isRatio,
  log2Upper,
  type Real,
} from "../../../number/real.js";
import { holdsZero, isZero } from "../../../number/sign.js";
import { FLOAT64 } from "../formats.js";
import { roundedToDouble } from "../rounding.js";
import { CAST } from "./builder.js";
import { holdsFor, type Machine, type Relation, type Operation } from "./code.js";
import { nativeOf } from "./natives.js";
import { undecidedTest } from "./run.js";
import { isVast, shrunk, signOfSized, type Sized, withVastNumbers } from "./vast.js";

/** A zero or an infinity, with each sign that it may have. That of x − x may have either, and so has 1/(x − x). */
export interface Edge {
  readonly doubles: readonly number[];
}

export type Extended = Sized | Edge;

export function isEdge(x: Extended): x is Edge {
  return "doubles" in x;
}

export function isInfinite(x: Extended): x is Edge {
  return isEdge(x) && x.doubles[0] !== 0;
}

export function extended(x: number): Extended {
  return x === 0 || !Number.isFinite(x) ? { doubles: [x] } : exactly(x);
}

/** For an x that is not infinite. */
export function finitePart(x: Extended): Sized {
  return isEdge(x) ? ZERO : x;
}

/** An exact ball as a fraction. */
export function asFraction(x: Extended): Extended {
  return isEdge(x) || isVast(x) || isRatio(x) || !isExact(x) ? x : toRatio(x.mid);
}

/** Whether only a tie can be left in doubt, which more digits would hardly settle. */
export function isNarrow(x: Extended): boolean {
  return isEdge(x) || isVast(x) || accuracy(x) > 300 || log2Upper(x) < -1400;
}

const isNought = (x: Sized): boolean => !isVast(x) && isZero(x);

/** Doubles that do to a zero or an infinity what x does. */
function standIns(x: Extended): readonly number[] {
  if (isEdge(x)) return x.doubles;
  if (isNought(x)) return [0, -0];
  const value = shrunk(x);
  if (holdsZero(value)) fail("undecided", "a number that meets a pole cannot be told from 0");
  const near = roundedToDouble(FLOAT64, value);
  const size = Math.min(Math.max(Math.abs(near), Number.MIN_VALUE), Number.MAX_VALUE);
  const signed = size * (signOfSized(x) ?? 1);
  // Rounding must not pass for an integer, or for 1, what is none.
  const isFalseInteger = near !== 0 && Number.isInteger(near) && integerOf(value) === undefined;
  return isFalseInteger ? [signed - 0.25, signed + 0.25] : [signed];
}

/** All that IEEE 754 may make of the step. Empty if JavaScript does not have it. */
function outcomesOf(step: Operation, args: readonly Extended[]): number[] {
  const native = nativeOf(step);
  const choices = args.reduce<number[][]>(
    (lists, x) => standIns(x).flatMap((double) => lists.map((list) => [...list, double])),
    [[]],
  );
  const outcomes = native ? choices.map((doubles) => native(...doubles)) : [];
  return outcomes.filter((x, i) => outcomes.findIndex((y) => Object.is(x, y)) === i);
}

const areAll = (outcomes: readonly number[], size: number): boolean =>
  outcomes.length > 0 && outcomes.every((x) => Math.abs(x) === size);

function pastPole(step: Operation, args: readonly Extended[]): Extended {
  const doubles = outcomesOf(step, args);
  if (areAll(doubles, Infinity) || areAll(doubles, 0)) return { doubles };
  return fail("undefined", `${step.describe()} has no value past a pole`);
}

function applyStep(V: Algebra<Sized>, step: Operation, args: Extended[]): Extended {
  const hasEdge = args.some(isEdge);
  if (hasEdge && args.some(isInfinite)) return pastPole(step, args);
  const value = catching(["undefined"], () =>
    applyNode(V, step.node, hasEdge ? args.map(finitePart) : (args as Sized[])),
  );
  const isPole = value instanceof TendstoError;
  if (!isPole && !(isNought(value) && args.some((x) => isEdge(x) || isNought(x)))) return value;
  const doubles = catching(["undecided"], () => outcomesOf(step, args));
  if (Array.isArray(doubles) && areAll(doubles, isPole ? Infinity : 0)) return { doubles };
  if (!isPole) return value;
  throw doubles instanceof TendstoError ? doubles : value;
}

/** The signs that x − y may have. */
function signsOfGap(R: Arithmetic, V: Algebra<Sized>, x: Extended, y: Extended): number[] {
  if (isInfinite(x) || isInfinite(y)) {
    const [left, right] = [x, y].map((side) => (isInfinite(side) ? side.doubles : [0]));
    return left.flatMap((a) => right.map((b) => (a === b ? 0 : Math.sign(a - b))));
  }
  return signsOf(R, shrunk(V.sub(finitePart(x), finitePart(y))));
}

/** The signs of the points of x. */
export function signsOf(R: Arithmetic, x: Real): number[] {
  const sign = signOfSized(x);
  return sign === undefined ? [0, ...R.ends(x).map((end) => Math.sign(end.lead))] : [sign];
}

/** 1 or 0 if the relation holds for all or none of these signs, else both. */
export function verdictOf(R: Arithmetic, relation: Relation, signs: readonly number[]): Real {
  const holds = holdsFor(relation, signs[0]);
  if (signs.some((sign) => holdsFor(relation, sign) !== holds)) return R.hull(ZERO, ONE);
  return holds ? ONE : ZERO;
}

/** The value of a test; undefined if it may go either way. */
export function isTrue(test: Extended): boolean | undefined {
  const verdict = shrunk(finitePart(test));
  return isZero(verdict) ? false : holdsZero(verdict) ? undefined : true;
}

/** Encloses what a program would give with no rounding. A is the algebra of balls at the precision R. */
export function exactMachine(R: Arithmetic, A: Algebra<Real>): Machine<Extended> {
  const V = withVastNumbers(R, A);
  const ball = (x: Extended): Real => shrunk(finitePart(x));
  return {
    step(step) {
      if (step.node === CAST) return (x) => x;
      return integerIn(step.node) === 0n ? () => extended(0) : (...args) => applyStep(V, step, args);
    },
    compare:
      ({ relation }) =>
      (x, y) =>
        verdictOf(R, relation, signsOfGap(R, V, x, y)),
    integerOf: (x) => (isInfinite(x) ? undefined : V.integerOf(finitePart(x))),
    join: (_, x, y) =>
      [x, y].some((side) => isInfinite(side) || isVast(side)) ? undecidedTest() : R.hull(ball(x), ball(y)),
  };
}
