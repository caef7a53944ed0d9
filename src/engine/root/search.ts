import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { catching, NO_ENCLOSURE, TendstoError } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { log2Radius, log2Upper, midpoint, type Real, twoToThe } from "../../number/real.js";
import { holdsZero, isNegative, isPositive, isZero, signOf } from "../../number/sign.js";
import { isContinuous } from "../derivative/continuity.js";
import { isEnclosable } from "../derivative/local-series.js";
import { CUT } from "../integral/zeros.js";
import type { Equation } from "./equation.js";
import { Cluster, simpleRoot } from "./isolated.js";
import { recognize } from "./recognize.js";
import { SignChanges } from "./sign-change.js";

type Ends = readonly [low: Real, high: Real];

interface Piece {
  readonly ends: Ends;
  /** The cuts that made it. */
  readonly level: number;
  /** The order of its Taylor form, once rounded down. Cancellation and multiple roots need high ones. */
  readonly order: number;
}

/** Each pass leaves deeper pieces to the next, so that a pole does not hold up an easy root beyond it. */
const LEVELS = [7, 16, 32, Infinity];
/** In pieces of a low order. */
const MAX_WORK = 4000;
const MAX_ORDER = 24;
/** A function is taken to be lost in rounding where this many of its coefficients are. */
const LOST_ORDER = 4;
/** A piece that is not smooth is given up this many bits below its size, beyond what its numbers call for. */
const ROUGH_BITS = 56;
/** Beside 0, where cuts are made in the exponent, the search goes this deep. */
const NEAR_ZERO_BITS = 2 ** 13;
/** Ends this many bits apart in size are cut in the exponent. */
const WIDE_RANGE_BITS = 12;

/** Walks a range from left to right, and clears it piece by piece on balls until it meets a root. */
export class Search {
  /** Why some part could not be cleared. If there is none, the roots that were yielded are all. */
  doubt: string | undefined;
  private readonly equation: Equation;
  private readonly signs: SignChanges;
  private readonly landmarks: readonly Constant[];
  /** By order, the place of the last cluster that turned out to be no single point. */
  private readonly resolved = new Map<number, Real>();
  /** Roots that have been found but not yet yielded. */
  private readonly met: Constant[] = [];
  private firstWidth = 0;

  /** `landmarks` are points at which f is known to be 0. */
  constructor(equation: Equation, landmarks: readonly Constant[]) {
    this.equation = equation;
    this.landmarks = landmarks;
    this.signs = new SignChanges(equation);
  }

  *roots(ends: Ends): Generator<Constant> {
    const { K } = this.equation.context;
    this.firstWidth = log2Upper(K.coarse.sub(ends[1], ends[0]));
    if (!isEnclosable(this.equation.f.body)) {
      yield* this.bySigns(ends);
      this.doubt ??= "the function can only be sampled, and its samples do not change sign";
      return;
    }
    let work = 0;
    let deferred: Piece[] = [{ ends, level: 0, order: 1 }];
    for (const deepest of LEVELS) {
      const pending = deferred.reverse();
      deferred = [];
      for (let piece; (piece = pending.pop());) {
        K.check();
        if (piece.level > deepest) {
          deferred.push(piece);
        } else if ((work += 1 + piece.order ** 2 / 8) > MAX_WORK) {
          this.suspect(piece.ends);
          return yield* this.bySigns(ends);
        } else {
          const left = this.examine(piece);
          yield* this.met.splice(0);
          pending.push(...left.reverse());
        }
      }
    }
  }

  /** How many bits a piece lies below its own size, or below the whole range if it holds 0. */
  private depthOf([low, high]: Ends): number {
    const size = isPositive(low) || isNegative(high) ? log2Upper(high) : this.firstWidth;
    return Math.max(0, size - log2Upper(this.equation.context.K.coarse.sub(high, low)));
  }

  /** Enough for the values of f near a multiple root, which fall like a power of the distance. */
  private arithmeticFor({ ends, level, order }: Piece): Arithmetic {
    const { context, reach } = this.equation;
    const smallness = Math.max(0, -Math.max(...ends.map(log2Upper)));
    const closeness = Math.min(Math.max(this.depthOf(ends), smallness), context.K.giveUpBits());
    return context.K.coarse.guarded(Math.min(reach, 8 * level ** 2) + Math.ceil(order + 1) * closeness);
  }

  private meet(root: Constant): [] {
    this.met.push(root);
    return [];
  }

  /** The pieces that are left to examine. */
  private examine(piece: Piece): Piece[] {
    const { equation } = this;
    const { K } = equation.context;
    const { ends } = piece;
    const R = this.arithmeticFor(piece);
    const range = R.hull(...ends);
    const values = catching(NO_ENCLOSURE, () => equation.local.at(R, equation.f.body, range, 1)[0]);
    const isBounded = !(values instanceof TendstoError);
    if (isBounded ? !holdsZero(values) : ["undefined", "complex"].includes(values.code)) return [];
    if (isBounded && isZero(values)) {
      this.meet(K.fromReal(ends[0]));
      // The rest of f may have no value at that one zero.
      return this.suspect(ends);
    }

    let [cut, order] = [this.cutOf(R, ends), Math.floor(piece.order)];
    const overRange = isBounded ? equation.series(R, range, order) : undefined;
    const atCut = overRange && equation.series(R, cut, order - 1);
    if (overRange && atCut) {
      const forms = taylorForms(R, atCut, overRange, R.sub(range, cut));
      const steady = forms.findIndex((c) => !holdsZero(c));
      const outcome = steady < 0 ? undefined : this.decide(R, ends, steady, forms[steady]);
      if (outcome) return outcome;
      if (order >= LOST_ORDER && piece.level > LEVELS[0] && atCut.every(holdsZero)) return this.suspect(ends);
      order = steady < 0 ? Math.min(piece.order + 0.5, MAX_ORDER) : steady + 1;
    } else order = 1;

    const isAcrossZero = isNegative(ends[0]) && isPositive(ends[1]);
    if (isAcrossZero && (!overRange || log2Radius(range) > WIDE_RANGE_BITS)) {
      cut = R.zero;
      if (equation.vanishesAt(K.zero)) this.met.push(K.zero);
    }
    const limit = holdsZero(range)
      ? NEAR_ZERO_BITS
      : overRange
        ? K.giveUpBits()
        : ROUGH_BITS + equation.reach;
    if (this.depthOf(ends) > limit) return this.unclearSpot(R, ends);
    const halves: Ends[] = [
      [ends[0], cut],
      [cut, ends[1]],
    ];
    return halves.map((half) => ({ ends: half, level: piece.level + 1, order }));
  }

  /** Settles a piece, if it can, by the lowest Taylor coefficient that keeps its sign there. */
  private decide(R: Arithmetic, ends: Ends, order: number, coefficient: Real): [] | undefined {
    const { equation } = this;
    if (order === 0) return [];
    const range = R.hull(...ends);
    if (order === 1) {
      const [first, last] = ends.map((x) => equation.signAt(R, x));
      if (first === 0 || last === 0) return this.meet(equation.context.K.fromReal(ends[first === 0 ? 0 : 1]));
      if (!first || !last) return undefined;
      return first === last ? [] : this.meet(simpleRoot(equation, { range, order, coefficient, first }));
    }
    const place = this.resolved.get(order);
    if (place && holdsZero(R.sub(range, place))) return undefined;
    const [before, after] = ends.map(
      (x) => equation.series(R, x, order - 1)?.map((c) => signOf(c) ?? 0) ?? [],
    );
    if (!(before[order - 1] * after[order - 1] < 0)) return undefined;
    const cluster = new Cluster(equation, { range, order, coefficient, first: before[order - 1] });
    const root = cluster.root(before[0] * after[0] < 0);
    if (root) return this.meet(root);
    this.resolved.set(order, cluster.place);
    return undefined;
  }

  private cutOf(R: Arithmetic, [low, high]: Ends): Real {
    const [near, far] = [low, high].map(log2Upper).sort((a, b) => a - b);
    const isOneSided = !(isNegative(low) && isPositive(high));
    const inner = near > -Infinity ? near : far > 0 ? 0 : 3 * far - 2 * Math.min(this.firstWidth, 0);
    if (isOneSided && far - inner > WIDE_RANGE_BITS)
      return midpoint(R.mul(twoToThe(Math.round((inner + far) / 2)), isPositive(high) ? CUT : R.neg(CUT)));
    return midpoint(R.ball(R.add(low, R.mul(R.sub(high, low), CUT))));
  }

  /** A tiny piece with a kink, a jump, a pole or the edge of the domain. */
  private unclearSpot(R: Arithmetic, ends: Ends): [] {
    const { equation, signs } = this;
    const { context } = equation;
    const range = R.hull(...ends);
    const isThere = (x: Constant): boolean => holdsZero(R.sub(range, enclose(R, x)));
    const known = this.landmarks.find(isThere) ?? recognize(equation, R, range);
    if (known) {
      // It need not be the only zero here.
      this.suspect(ends);
      return this.meet(known);
    }
    const sides = holdsZero(range) ? R.ends(R.widen(R.zero, range)).map((end) => around(end)) : ends;
    const [first, last] = sides.map((x) => signs.sign(R, x));
    if (!first || !last || first === last) return this.suspect(ends);
    const root = isContinuous(context, equation.f.body, R, range) ? signs.root(R, ...ends) : undefined;
    return root ? this.meet(root) : this.suspectPole(equation.near(holdsZero(range) ? R.zero : ends[0]));
  }

  private *bySigns(ends: Ends): Generator<Constant> {
    const { context, f } = this.equation;
    const R = context.K.coarse.guarded(this.depthOf(ends));
    for (const bracket of this.signs.brackets(R, ...ends)) {
      const root = this.signs.root(R, ...bracket);
      if (root) yield root;
      else this.suspectPole(`between ${f.variable} = ${bracket.map((x) => R.format(x, 6)).join(" and ")}`);
    }
  }

  private suspect([low, high]: Ends): [] {
    this.doubt ??= `cannot tell whether the function is 0 ${this.equation.near(isZero(high) ? high : low)}`;
    return [];
  }

  private suspectPole(place: string): [] {
    this.doubt = `the function changes sign ${place}, but at what seems to be a pole or a jump`;
    return [];
  }
}

/**
 * Each Taylor coefficient over a range: the tighter of its plain enclosure, and its expansion about
 * a point with the last coefficient taken over the range. `offset` is the range less that point.
 */
function taylorForms(
  R: Arithmetic,
  atPoint: readonly Real[],
  overRange: readonly Real[],
  offset: Real,
): Real[] {
  const order = atPoint.length;
  const forms = [...atPoint, overRange[order]];
  for (let done = 0; done < order; done++)
    for (let k = order - 1; k >= done; k--) forms[k] = R.add(forms[k], R.mul(forms[k + 1], offset));
  return forms.map((form, j) => (holdsZero(form) ? overRange[j] : form));
}
