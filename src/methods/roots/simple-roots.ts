import { BITS_PER_DIGIT } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { complex } from "../../field/complex.js";
import { float64 } from "../../field/float64.js";
import type { Rational } from "../../field/rational.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import type { Complex, Field } from "../../field/types.js";
import * as D from "../../number/dyadic.js";
import { aberth, type RootDisc, startingPoints } from "./aberth.js";

export type ExactPolynomial = readonly Complex<Rational>[];

/** The limits shared by the factors of one polynomial. */
export interface Effort {
  sweeps: number;
  readonly maxSweeps: number;
  readonly check?: () => void;
}

const COARSE = /* @__PURE__ */ complex(/* @__PURE__ */ bigfloat(15));
/** Doubles serve while no coefficient or starting point is further than this many bits from 1. */
const DOUBLE_RANGE = 900;
const SWEEPS_IN_DOUBLES = 200;

/**
 * Discs around the roots of a square-free p with p(0) ≠ 0, each of relative radius 10^−digits or
 * less. They are n in number, each holds a root and no two meet, so each holds exactly one. The
 * precision rises until that is so; if the effort runs out first, `isDone` is false.
 */
export function simpleRoots(
  p: ExactPolynomial,
  digits: number,
  effort: Effort,
): { discs: RootDisc<BigFloat>[]; isDone: boolean } {
  let guesses = firstGuesses(p, effort);
  const enough = digits + Math.log10(p.length ** 2) + 8;
  for (let working = Math.ceil(Math.min(enough, 40)); ;) {
    const W = bigfloat(working);
    const maySweep = (): boolean => effort.sweeps < effort.maxSweeps && ++effort.sweeps > 0;
    const discs = aberth(complex(W), rounded(W, p), guesses, maySweep, effort.check);
    const isolated = discs.map((disc) => isIsolated(disc, discs));
    const sure = discs.map(
      ({ centre, log2Radius }) => (COARSE.log2Abs(centre) - log2Radius) / BITS_PER_DIGIT,
    );
    const worst = isolated.every(Boolean) ? Math.min(...sure) : 0;
    if (worst >= digits) return { discs: isReal(p) ? symmetric(discs) : discs, isDone: true };
    if (effort.sweeps >= effort.maxSweeps || working === MAX_DIGITS) return { discs, isDone: false };
    guesses = discs.map(({ centre }, i) => (isolated[i] ? centre : shaken(centre, i, working)));
    const needed = worst > 0 ? Math.min(working + digits - worst + 3, 8 * working) : 2 * working;
    working = Math.min(Math.ceil(needed), MAX_DIGITS);
  }
}

function rounded<T>(W: Field<T>, p: ExactPolynomial): Complex<T>[] {
  const part = (x: Rational): T => W.fromRatio(x.s * x.n, x.d);
  return p.map(({ re, im }) => ({ re: part(re), im: part(im) }));
}

function isReal(p: ExactPolynomial): boolean {
  return p.every(({ im }) => im.n === 0n);
}

function firstGuesses(p: ExactPolynomial, { check }: Effort): Complex<BigFloat>[] {
  const sizes = rounded(bigfloat(15), p).map((c) => COARSE.log2Abs(c));
  const points = startingPoints(sizes);
  const onCircle = (log2Modulus: number, angle: number): Complex<number> => ({
    re: 2 ** log2Modulus * Math.cos(angle),
    im: 2 ** log2Modulus * Math.sin(angle),
  });
  const widened = ({ re, im }: Complex<number>, twos = 0): Complex<BigFloat> => ({
    re: D.scale(D.fromNumber(re), twos),
    im: D.scale(D.fromNumber(im), twos),
  });
  const exponents = [...sizes.filter(Number.isFinite), ...points.map(([size]) => size)];
  if (exponents.some((size) => Math.abs(size) > DOUBLE_RANGE))
    return points.map(([size, angle]) => widened(onCircle(size - Math.floor(size), angle), Math.floor(size)));
  let sweeps = 0;
  const starts = points.map((point) => onCircle(...point));
  const discs = aberth(
    complex(float64),
    rounded(float64, p),
    starts,
    () => ++sweeps <= SWEEPS_IN_DOUBLES,
    check,
  );
  return discs.map(({ centre }) => widened(centre));
}

/** Well apart from the rest: far enough that the disc's mirror image can hold no other root either. */
function isIsolated(disc: RootDisc<BigFloat>, all: readonly RootDisc<BigFloat>[]): boolean {
  const isClear = (other: RootDisc<BigFloat>): boolean =>
    COARSE.log2Abs(COARSE.sub(disc.centre, other.centre)) > Math.max(disc.log2Radius, other.log2Radius) + 4;
  return all.every((other) => other === disc || isClear(other));
}

/** z moved by a few of its last digits, which parts guesses that coincide or lie on the real axis. */
function shaken(z: Complex<BigFloat>, index: number, digits: number): Complex<BigFloat> {
  const C = complex(bigfloat(digits + 20));
  const part = (x: number): BigFloat => D.scale(D.fromNumber(x), -Math.floor(digits * BITS_PER_DIGIT));
  return C.add(z, C.mul(z, C.of(part(Math.cos(index + 0.7)), part(Math.sin(index + 0.7)))));
}

/** For real coefficients: an isolated disc that meets the real axis holds a real root, and the rest pair up. */
function symmetric(discs: readonly RootDisc<BigFloat>[]): RootDisc<BigFloat>[] {
  return discs.flatMap(({ centre, log2Radius }) => {
    if (D.log2Abs(centre.im) <= log2Radius) return [{ centre: COARSE.of(centre.re), log2Radius }];
    return centre.im.lead > 0
      ? [centre, COARSE.conjugate(centre)].map((z) => ({ centre: z, log2Radius }))
      : [];
  });
}
