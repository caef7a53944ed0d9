import { badArgument, fail, type Interruptible, requireFunction } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import type { Interval } from "../../../methods/approximate/interval.js";
import { requireCall, requireField } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { checkedVector } from "../../../methods/linear/callbacks.js";
import { ifFiniteVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { equationSolver, type ImplicitOptions } from "../implicit.js";
import { asSlope, type RightSide, type Slope } from "../problem.js";
import { type Arc, type Collocation, Curves } from "./collocation.js";

/** u′ = f(t, u) on the interval, with as many conditions as u has components. */
export interface BoundaryProblem<T> {
  readonly f: RightSide<T>;
  readonly interval: Interval<T>;
  /** φ(u) − γ, which must vanish. It may be nonlinear, and may read u anywhere on the interval. */
  readonly conditions: (u: (t: T) => Vector<T>) => Vector<T>;
}

/** The parameters ξ = u(a) and η = u(b). */
export interface EndStates<T> {
  readonly start: Vector<T>;
  readonly end: Vector<T>;
}

/** A polynomial approximation to u. */
export interface Trajectory<T> extends EndStates<T> {
  at(t: T): Vector<T>;
}

/** Options of `parametrizedIterates`. */
export interface CollocationOptions<T> extends Interruptible {
  /**
   * The degree q of the interpolation at Chebyshev nodes, or a degree for each iterate m. Default: 8. Where
   * q is high enough to reproduce f along the iterate, this is the scheme without interpolation.
   */
  readonly degree?: number | ((m: number) => number);
  /** Nodes of your own in place of those, or nodes for each iterate. Fractions make the iterates exact. */
  readonly nodes?: Vector<T> | ((m: number) => Vector<T>);
}

/** Options of `parametrizedApproximations`. */
export interface ParametrizedOptions<T> extends CollocationOptions<T>, ImplicitOptions<T> {
  /** Take f along the previous approximation. A step then costs one sweep, but gains less. Default: false. */
  readonly frozen?: boolean;
}

/** The nodes of the interpolation of one degree, or as given, with the integrals of their Lagrange polynomials. */
export function collocationRule<T>(
  F: Field<T>,
  interval: Interval<T>,
  degreeOrNodes: number | Vector<T>,
): { readonly nodes: readonly T[]; readonly weights: Vector<T> } {
  requireField(F);
  requireVector(F, "interval", interval, 2);
  const { nodes, weights } = new Curves(F, interval).collocation(degreeOrNodes);
  return { nodes, weights };
}

/**
 * The iterates for fixed ends: v[0] is the line between them, and v[m] is that line plus Λ of the interpolant of
 * f along v[m − 1]. Each has exactly those ends. Breakdown: yields `undefined` and ends where f has no value.
 */
export function parametrizedIterates<T>(
  F: Field<T>,
  problem: Omit<BoundaryProblem<T>, "conditions">,
  ends: EndStates<T>,
  options: CollocationOptions<T> = {},
): Generator<Trajectory<T> | undefined> {
  requireCall(F, options);
  const scheme = new ParametrizedScheme(F, problem, ends, options);
  return (function* () {
    for (let m = 0, series: Vector<T>[] | undefined = []; series; m++) {
      const curve: Arc<T> = { start: ends.start, end: ends.end, series };
      yield scheme.trajectory(curve);
      series = scheme.sweep(curve, m);
    }
    yield undefined;
  })();
}

/**
 * The approximations U[0], U[1], … of Rontó, Rontó and Shchobak: U[m] is the iterate v[m] at the ends that meet
 * the conditions and η − ξ = ∫f. Each root is sought from the one before, so a guess selects a solution. At a
 * fixed degree they tend to a collocation solution, not the true one. Frozen, U[0] and U[1] can share their ends.
 *
 * Breakdown: yields `undefined` and ends where no root is found.
 */
export function parametrizedApproximations<T>(
  F: Field<T>,
  problem: BoundaryProblem<T>,
  guess: EndStates<T>,
  options: ParametrizedOptions<T> = {},
): Generator<Trajectory<T> | undefined> {
  requireCall(F, options);
  const scheme = new ParametrizedScheme(F, problem, guess, options);
  requireFunction("conditions", problem.conditions);
  return (function* () {
    let curve = scheme.determine(problem, guess, (ends) => scheme.iterated({ ...ends, series: [] }, 0));
    for (let m = 1; curve; m++) {
      yield scheme.trajectory(curve);
      const fixed = options.frozen ? scheme.sweep(curve, m - 1) : undefined;
      curve = scheme.determine(problem, curve, (ends) =>
        options.frozen
          ? fixed && { series: fixed, slopes: fixed }
          : scheme.iterated({ ...ends, series: [] }, m),
      );
    }
    yield undefined;
  })();
}

/** The ends, from a vector that holds one after the other. */
export function endsIn<T>(x: Vector<T>): EndStates<T> {
  return { start: x.slice(0, x.length / 2), end: x.slice(x.length / 2) };
}

/** The series of an iterate, and that of the interpolant whose integral must be η − ξ. */
interface Candidate<T> {
  readonly series: readonly Vector<T>[];
  readonly slopes: readonly Vector<T>[];
}

/** The steps that the variants share. */
export class ParametrizedScheme<T> {
  private readonly F: Field<T>;
  private readonly f: Slope<T>;
  private readonly curves: Curves<T>;
  private readonly options: CollocationOptions<T> & ImplicitOptions<T>;
  private readonly collocations = new Map<number | string, Collocation<T>>();

  constructor(
    F: Field<T>,
    problem: Omit<BoundaryProblem<T>, "conditions">,
    ends: EndStates<T>,
    options: CollocationOptions<T> & ImplicitOptions<T>,
  ) {
    if (problem?.interval === undefined) badArgument("the problem", problem, "an object with f and interval");
    if (options.degree !== undefined && options.nodes !== undefined)
      fail("invalid", "give either degree or nodes, not both");
    requireVector(F, "start", ends?.start);
    requireVector(F, "end", ends.end, ends.start.length);
    this.F = F;
    this.f = asSlope(F, problem.f);
    this.curves = new Curves(F, problem.interval);
    this.options = options;
    this.collocationFor(0);
  }

  trajectory(curve: Arc<T>): Trajectory<T> {
    return { start: curve.start, end: curve.end, at: this.curves.evaluator(curve) };
  }

  /** The interpolant of f along the iterate m. */
  sweep(curve: Arc<T>, m: number): Vector<T>[] | undefined {
    this.options.check?.();
    return this.collocationFor(m).along(this.f, curve);
  }

  /** What `count` sweeps make of a curve, with its ends held. */
  iterated(curve: Arc<T>, count: number): Candidate<T> | undefined {
    for (let m = 0, { series } = curve; ; m++) {
      const slopes = this.sweep({ ...curve, series }, m);
      if (!slopes || m === count) return slopes && { series, slopes };
      series = slopes;
    }
  }

  /** What the determining system lacks: η − ξ − ∫f, and then the conditions. */
  misfit(
    { conditions }: BoundaryProblem<T>,
    ends: EndStates<T>,
    candidate?: Candidate<T>,
  ): Vector<T> | undefined {
    const { F, curves } = this;
    if (!candidate) return undefined;
    const V = vectors(F);
    const missed = conditions(curves.evaluator({ ...ends, series: candidate.series }));
    return ifFiniteVector(F, [
      ...V.sub(V.sub(ends.end, ends.start), curves.integral(candidate.slopes)),
      ...checkedVector(F, "conditions", missed, ends.start.length),
    ]);
  }

  /** Solves the determining system for the ends. */
  determine(
    problem: BoundaryProblem<T>,
    guess: EndStates<T>,
    candidateFor: (ends: EndStates<T>) => Candidate<T> | undefined,
  ): Arc<T> | undefined {
    const residual = (x: Vector<T>): Vector<T> | undefined =>
      this.misfit(problem, endsIn(x), candidateFor(endsIn(x)));
    const root = equationSolver(this.F, this.options)(residual, [...guess.start, ...guess.end]);
    const candidate = root && candidateFor(endsIn(root));
    return root && candidate && { ...endsIn(root), series: candidate.series };
  }

  private collocationFor(m: number): Collocation<T> {
    const { degree = 8, nodes = degree } = this.options;
    const choice = typeof nodes === "function" ? nodes(m) : nodes;
    const key = typeof choice === "number" ? choice : `nodes ${typeof nodes === "function" ? m : 0}`;
    const collocation = this.collocations.get(key) ?? this.curves.collocation(choice);
    this.collocations.set(key, collocation);
    return collocation;
  }
}
