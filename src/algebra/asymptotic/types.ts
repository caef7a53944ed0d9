import type { UpperBound } from "../../number/bound.js";
import type { Constant } from "../exact/constant.js";

/**
 * x^p₀ · (log x)^p₁ · (log log x)^p₂ · (log log log x)^p₃ · exp(Σ growth), as x grows. The terms of `growth`
 * tend to infinity, do not oscillate and are not plain logarithms. Equal scales are the same object.
 */
export interface Scale {
  readonly id: number;
  readonly powers: readonly Constant[];
  readonly growth: readonly Summand[];
  /** p, if the scale is x^p for a fraction so short that doubles order such scales correctly. */
  readonly plainPower: number | undefined;
}

/** The cosine or sine of a phase, whose terms tend to infinity and do not oscillate. Equal waves are the same object. */
export interface Wave {
  readonly id: number;
  readonly phase: readonly Summand[];
  readonly isSine: boolean;
}

export interface Summand {
  readonly coefficient: Constant;
  readonly scale: Scale;
  readonly wave?: Wave | undefined;
}

/**
 * A bound that holds for all x ≥ 2^from. Bounds are functions
 * of `from` so that one expansion can be asked where it takes over, and how good it is at any later point.
 */
export type BoundFrom = (from: number) => UpperBound;

/** Something at most 2^bound(from) × scale in size. */
export interface Rest {
  readonly scale: Scale;
  readonly bound: BoundFrom;
}

/** Σ terms + rest, with the terms in falling order of scale and all above the rest. No rest means equality. */
export interface Expansion {
  readonly terms: readonly Summand[];
  readonly rest?: Rest | undefined;
}
