import {
  badArgument,
  BITS_PER_DIGIT,
  fail,
  integerPower,
  requireInteger,
  tabulate,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient } from "../../methods/common/checked.js";
import { requireCall } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { ifFiniteVector, inContainerOf, type Vector, vectors } from "../../methods/linear/vector.js";
import { withRichardson } from "./extrapolate.js";
import { equationSolver, type ImplicitOptions } from "./implicit.js";
import {
  type MultistepFormula,
  multistepFormula,
  type MultistepMethod,
  offsetWeights,
  reachOf,
} from "./multistep-formula.js";
import { asSlope, type OdePoint, requireStep, type RightSide, type Stepper } from "./problem.js";
import { nystrom, rungeKutta } from "./runge-kutta.js";
import { plusCombination } from "./stages.js";

/** Options of `multistep`. */
export interface MultistepOptions<T> extends ImplicitOptions<T> {
  /** An explicit formula. Default: `"adams-bashforth-4"`. */
  readonly predictor?: MultistepMethod;
  /** An implicit formula. Default: `"adams-moulton-4"`, or none if a predictor is given. */
  readonly corrector?: MultistepMethod;
  /** How often the corrector is applied; `"solved"` solves its equation. Default: 1, or `"solved"` with no predictor. */
  readonly corrections?: number | "solved";
  /** Take each formula's estimated error out of its result, which gains an order. Default: false. */
  readonly modifiers?: boolean;
  /** Halve the step when its estimated error passes 10^−places, and double it when there is room. */
  readonly places?: number;
  /** The states at t0 + h, t0 + 2h, … Those that are missing come from a one-step method of enough order. */
  readonly startingValues?: readonly Vector<T>[];
  /** y′(t0), to start a formula for y″. */
  readonly velocity?: Vector<T>;
}

/** A point of a multistep solution. */
export interface MultistepPoint<T> extends OdePoint<T> {
  /** Milne's estimate of exact − corrected in this step, where predictor and corrector have one order. */
  readonly error?: Vector<T>;
}

/** A past point with f there. Histories are evenly spaced, newest first. */
interface Node<T> extends OdePoint<T> {
  readonly slope: Vector<T>;
}

interface Pair<T> {
  readonly predictor: MultistepFormula<T> | undefined;
  readonly corrector: MultistepFormula<T> | undefined;
  readonly derivative: 1 | 2;
  readonly order: number;
  readonly reach: number;
  /** The corrector's error as a part of corrected − predicted. */
  readonly errorShare: T | undefined;
}

/** One step may be halved this often. */
const MAX_HALVINGS = 40;

/**
 * The start, and then each step of a linear multistep method or a predictor–corrector pair, without end.
 * f is y′, or y″ for the formulas of Störmer and Numerov. Exact in an exact field. A formula may be unstable
 * at a given step, or at all; see `characteristicRoots`. Errors of the starting values are not controlled.
 *
 * Breakdown: yields `undefined` and ends where f has no value, or the step cannot be made to meet `places`.
 */
export function multistep<T>(
  F: Field<T>,
  f: RightSide<T>,
  t0: T,
  y0: Vector<T>,
  h: T,
  options: MultistepOptions<T> = {},
): Generator<MultistepPoint<T> | undefined> {
  requireCall(F, options);
  const V = vectors(F);
  const slopeAt = asSlope(F, f);
  requireStep(F, t0, y0, h);
  const pair = readPair(F, options);
  const { predictor, corrector, derivative, order, reach, errorShare } = pair;
  const { corrections = predictor ? 1 : "solved", modifiers = false, places } = options;
  if (corrections !== "solved") requireInteger("corrections", corrections, 1, 1000);
  if (places !== undefined && !Number.isFinite(places)) badArgument("places", places, "a number");
  if ((modifiers || places !== undefined) && errorShare === undefined)
    fail("invalid", "modifiers and places need a predictor and a corrector of one order");
  const solve = equationSolver(F, options);
  const opening = openingStates(F, f, { t: t0, y: y0 }, h, pair, options);
  const nodeAt = (t: T, y: Vector<T> | undefined): Node<T> | undefined => {
    const slope = y && ifFiniteVector(F, y) && slopeAt(t, y);
    return y && slope && { t, y, slope };
  };

  /** The part of a formula that the history settles. */
  function known({ states, slopes }: MultistepFormula<T>, history: readonly Node<T>[], power: T): Vector<T> {
    const pastStates = history.map(({ y }) => y);
    const origin = y0.map(() => F.zero);
    const past = plusCombination(F, origin, states, pastStates);
    const pastWeights = slopes.slice(1).map((weight) => F.mul(power, weight));
    const pastSlopes = history.map(({ slope }) => slope);
    return plusCombination(F, past, pastWeights, pastSlopes);
  }

  function corrected(
    formula: MultistepFormula<T>,
    history: readonly Node<T>[],
    power: T,
    t: T,
    guess: Vector<T>,
  ): Vector<T> | undefined {
    const [settled, weight] = [known(formula, history, power), F.mul(power, formula.slopes[0])];
    const image = (y: Vector<T>): Vector<T> | undefined => {
      const slope = slopeAt(t, y);
      return slope && V.addScaled(settled, weight, slope);
    };
    if (corrections === "solved")
      return solve((y) => {
        const next = image(y);
        return next && V.sub(y, next);
      }, guess);
    let y: Vector<T> | undefined = guess;
    for (let k = 0; y && k < corrections; k++) y = image(y);
    return y;
  }

  /** `lastGap` and `gap` are corrected − predicted, in the step before and in this one. */
  function stepped(
    history: readonly Node<T>[],
    step: T,
    lastGap?: Vector<T>,
  ): { node: Node<T>; gap?: Vector<T>; error?: Vector<T> } | undefined {
    const [t, power] = [F.add(history[0].t, step), integerPower(F, step, derivative)];
    const predicted = predictor ? known(predictor, history, power) : history[0].y;
    const isModified = modifiers && errorShare !== undefined;
    const guess =
      isModified && lastGap ? V.addScaled(predicted, F.add(F.one, errorShare), lastGap) : predicted;
    const y = corrector ? corrected(corrector, history, power, t, guess) : predicted;
    if (!y) return undefined;
    const gap = V.sub(y, predicted);
    const error = errorShare === undefined ? undefined : V.scale(errorShare, gap);
    const node = nodeAt(t, isModified && error ? V.add(y, error) : y);
    return node && { node, gap, error };
  }

  /** The history on half the step. The new points come from Hermite's interpolation on the old. */
  function halved(history: readonly Node<T>[], step: T): Node<T>[] | undefined {
    const used = history.slice(0, Math.max(reach, 2));
    const offsets = used.map((_, j) => -j);
    const power = integerPower(F, step, derivative);
    const data = [...used.map(({ y }) => y), ...used.map(({ slope }) => V.scale(power, slope))];
    const nodes = used.map((_, j) => {
      if (j % 2 === 0) return used[j / 2];
      const { weights } = offsetWeights(F, { states: offsets, slopes: offsets, derivative }, -j / 2);
      return nodeAt(F.sub(used[0].t, F.mul(F.from(j / 2), step)), V.combine(weights, data));
    });
    return nodes.every((node) => node !== undefined) ? nodes : undefined;
  }

  return (function* () {
    let [history, step]: [Node<T>[] | undefined, T] = [[], h];
    for (const [k, y] of opening().entries()) {
      const node = nodeAt(F.add(t0, F.mul(F.from(k), h)), y);
      if (!node) return yield undefined;
      yield { t: node.t, y: node.y };
      history.unshift(node);
    }
    let [lastGap, halvings]: [Vector<T> | undefined, number] = [undefined, 0];
    while (history && halvings <= MAX_HALVINGS) {
      const result = stepped(history, step, lastGap);
      const excess =
        places === undefined
          ? 0
          : result?.error
            ? V.log2Abs(result.error) + places * BITS_PER_DIGIT
            : Infinity;
      if (excess > 0) {
        [history, step, lastGap, halvings] = [
          halved(history, step),
          F.div(step, F.from(2)),
          undefined,
          halvings + 1,
        ];
        continue;
      }
      if (!result || (F.equals(result.node.t, history[0].t) && !F.isZero(h))) break;
      const { node, gap, error } = result;
      yield { t: node.t, y: node.y, ...(error && { error }) };
      [history, lastGap, halvings] = [[node, ...history.slice(0, 2 * reach - 2)], gap, 0];
      if (excess < -(order + derivative + 2) && history.length === 2 * reach - 1)
        [history, step, lastGap] = [history.filter((_, j) => j % 2 === 0), F.add(step, step), undefined];
    }
    yield undefined;
  })();
}

function readPair<T>(F: Field<T>, options: MultistepOptions<T>): Pair<T> {
  const isDefault = options.predictor === undefined && options.corrector === undefined;
  const methods = isDefault
    ? (["adams-bashforth-4", "adams-moulton-4"] as const)
    : [options.predictor, options.corrector];
  const [predictor, corrector] = methods.map((method) =>
    method === undefined ? method : multistepFormula(F, method),
  );
  if (predictor && !F.isZero(predictor.slopes[0])) fail("invalid", "the predictor must be explicit");
  if (corrector && F.isZero(corrector.slopes[0])) fail("invalid", "the corrector must be implicit");
  const formulas = [predictor, corrector].filter((formula) => formula !== undefined);
  const { derivative, order } = formulas[formulas.length - 1];
  if (formulas[0].derivative !== derivative)
    fail("invalid", "predictor and corrector must both be for y′, or both for y″");
  const errorShare =
    predictor && corrector && predictor.order === order
      ? quotient(F, corrector.errorConstant, F.sub(predictor.errorConstant, corrector.errorConstant))
      : undefined;
  // Halving needs two points to interpolate between.
  const reach = Math.max(...formulas.map(reachOf), options.places === undefined ? 1 : 2);
  return { predictor, corrector, derivative, order, reach, errorShare };
}

/** Checks the options now, and gives the first states when asked. One that breaks down ends the list. */
function openingStates<T>(
  F: Field<T>,
  f: RightSide<T>,
  start: OdePoint<T>,
  h: T,
  { derivative, order, reach }: Pair<T>,
  { startingValues = [], velocity }: MultistepOptions<T>,
): () => (Vector<T> | undefined)[] {
  const n = start.y.length;
  if (!Array.isArray(startingValues)) badArgument("startingValues", startingValues, "an array of states");
  startingValues.forEach((y, k) => requireVector(F, `startingValues[${k}]`, y, n));
  const given = [start.y, ...startingValues];
  if (given.length >= reach) return () => given;
  let state: Vector<T> | undefined = start.y;
  if (derivative === 2) {
    if (velocity === undefined)
      fail("invalid", `a formula for y″ needs velocity, or ${reach - 1} startingValues`);
    requireVector(F, "velocity", velocity, n);
    state = inContainerOf(start.y, [...start.y, ...velocity]);
  }
  const classical = derivative === 1 ? rungeKutta(F, f) : nystrom(F, (t, y) => f(t, y));
  const counts = tabulate(Math.max(order + derivative - 4, 1), (k) => k + 1);
  const starter: Stepper<T> = withRichardson(F, classical, { order: 4, spacing: 1, counts });
  return () =>
    tabulate(reach, (k) => {
      if (k > 0) state = state && starter(F.add(start.t, F.mul(F.from(k - 1), h)), state, h);
      if (derivative === 1 && k < given.length) state = given[k];
      return given[k] ?? state?.slice(0, n);
    });
}
