import type { Expandable } from "../algebra/asymptotic/frame.js";
import type { InBulk } from "../algebra/bulks.js";
import type { ComplexReadings } from "../algebra/complex/readings.js";
import type { OnDiscs } from "../algebra/discs.js";
import type { AtConstants } from "../algebra/exact/calls.js";
import type { OnRoughDiscs } from "../algebra/rough-discs.js";
import type { InOthers } from "../algebra/scalars.js";
import type { Singularity } from "../algebra/singularity.js";
import type { RunRecurrence } from "../algebra/stepping.js";
import type { WithSeries } from "../algebra/taylor.js";
import { number } from "../language/build.js";
import type { Signature } from "../language/text/vocabulary.js";
import type { Tree } from "../language/tree.js";
import type { Enclosure } from "../number/arithmetic.js";

/** All that is known of one function. Each reading may give `undefined`, which leaves the case to its default. */
interface Readings extends Omit<Signature, "readAs"> {
  /** One line for the reference page. */
  readonly definition: string;
  /** Holds the value at every point of its arguments, however wide. It throws where there may be no real value. */
  readonly enclose: Enclosure;
  /** All the places where it is not analytic. */
  readonly singularities: (...args: Tree[]) => Singularity[];

  // A record needs one of these three.

  /** The function in terms of others, wherever that has a value. It is the default for every reading below. */
  readonly formula?: InOthers;
  /** Its derivative in the last argument, singular wherever it is, in functions that do not lead back to it. */
  readonly derivative?: InOthers;
  /** Its Taylor series. A series of one coefficient is a constant. */
  readonly series?: WithSeries["series"];

  // What the analysis reads. Without these it knows less, and refuses more.

  /** At infinity and at singular points. By default, the Taylor series or the integral of `derivative`. */
  readonly expansion?: Expandable["expansion"];
  /** Closed forms, and reductions that make equal values look equal. The default is an atom. */
  readonly exact?: AtConstants["exact"];
  /** Whether the enclosure finds an exact fraction at these arguments. */
  readonly isRationalAt?: AtConstants["isRationalAt"];
  /** Trees whose zeros together are those of the function, wherever it has a value. */
  readonly zeros?: (...args: Tree[]) => Tree[];
  /** A bound over a complex disc. The default comes from `derivative`; from `series` alone it is an estimate. */
  readonly disc?: OnDiscs["disc"];
  /** The highest p for which a part like exp(±xᵖ) may lie in it, and so hide below other parts. By default 2. */
  readonly exponentialOrder?: 0 | 1 | 2;
  /** Whether an argument that has no expansion may be tried by samples. */
  readonly mayBeSampled?: boolean;

  /** Without this, complex arguments are refused. */
  readonly complex?: ComplexReadings;

  // Shapes that some strategies look for.

  /** A sinusoid has f″ = −f, and a periodic function the period 2π. A damped one holds sinusoids in its formula. */
  readonly wave?: "sinusoid" | "periodic" | "damped";
  /** Whether f(x + y) = f(x)·f(y). */
  readonly isExponential?: boolean;
  /** The n for which it is x^(1/n) where its first argument x is positive. */
  readonly rootDegree?: (...args: Tree[]) => Tree;
  /** The base to which it is the logarithm of its first argument. */
  readonly logBase?: (...args: Tree[]) => Tree;
  /** Whether it has values at integers only, and so no series. */
  readonly isOnIntegers?: boolean;
  /** A tree that equals it where its arguments are integers, and that the solvers are to see there. */
  readonly atIntegers?: (...args: Tree[]) => Tree | undefined;
  /** Whether the solvers are to see its formula in its place. The two must have a value at the same points. */
  readonly unfolds?: boolean;
  /** Which way it rounds to an integer. */
  readonly rounds?: "down" | "up";
  /** f(x + 1)/f(x) as a rational function, for an f that is finite and not 0 where x > 0. */
  readonly unitRatio?: (x: Tree) => Tree;

  // Fast paths.

  /** The same as `disc`, in doubles. */
  readonly roughDisc?: OnRoughDiscs["roughDisc"];
  /** At many points, in scaled integers. */
  readonly bulk?: InBulk["bulk"];
  /** From its values at the points before. */
  readonly recurrence?: RunRecurrence;
  /** Whether n Taylor coefficients take about n operations where the argument is a polynomial. */
  readonly hasShortSeries?: boolean;
  /** About how many products one value costs. By default `COSTS.special`. */
  readonly cost?: number;

  // In the fields.

  /** Whether a field may have it as a method of the same name, which then serves for one argument. */
  readonly isFieldMethod?: boolean;
  /** What a program in doubles would call, if that is no method of `float64` and may not round correctly. */
  readonly inDoubles?: (...args: number[]) => number;
}

export type Has<Key extends keyof Readings> = Readings & Required<Pick<Readings, Key>>;

export type FunctionRecord =
  Has<"formula"> | Has<"derivative"> | Has<"series"> | (Readings & { parameters: "" });

/** A name that the parser reads as a formula, so that no tree holds it. */
export type Shorthand = Signature & Required<Pick<Signature, "readAs">>;

export type FunctionRow = FunctionRecord | Shorthand;

export const COSTS = { trivial: 1, elementary: 30, special: 300 } as const;
/** Logarithms and powers of integers come from a table of their prime factors, which a recurrence must first fill. */
export const PRIME_TABLE_COST = 4096;

/** A formula that holds for the principal value too. */
export function everywhere(formula: InOthers): { formula: InOthers; complex: ComplexReadings } {
  return { formula, complex: { formula } };
}

/** For `realWhere`, where even real arguments need the complex reading. */
export const NEVER_REAL = (): Tree[] => [number(-1)];

/** For `zeros`. */
export const NEVER_ZERO = (): Tree[] => [];
export const WITH_ARGUMENT = (x: Tree): Tree[] => [x];
