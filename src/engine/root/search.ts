import type { Constant } from "../../exact/constant.js";
import { catching, NO_ENCLOSURE, TendstoError } from "../../field/error.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import {
  holdsZero,
  isNegative,
  isPositive,
  isZero,
  log2Radius,
  log2Upper,
  midpoint,
  powerOfTwo,
  type Real,
  signOf,
} from "../../field/real/real.js";
import { isEnclosable } from "../derivative/local-series.js";
import { CUT } from "../integral/zeros.js";
import type { Equation } from "./equation.js";
import { Cluster, type Isolated, simpleRoot } from "./isolated.js";
import { recognize } from "./recognize.js";
import { SignChanges } from "./sign-change.js";

type Piece = readonly [low: Real, high: Real];

/** The order of the Taylor forms, by the pieces seen so far: cancellation and multiple roots need high ones. */
const ORDERS = [
  { upTo: 12, order: 1 },
  { upTo: 100, order: 4 },
  { upTo: 400, order: 10 },
  { upTo: 1500, order: 24 },
];
/** Pieces that are not smooth are cheap, and a pole takes some hundreds. */
const MAX_PIECES = 20_000;
/** A piece that is not smooth is given up this many bits below its size, beyond what its numbers call for. */
const ROUGH_BITS = 64;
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
  private smoothPieces = 0;
  private firstWidth = 0;

  /** `landmarks` are points at which f is known to be 0. */
  constructor(equation: Equation, landmarks: readonly Constant[]) {
    this.equation = equation;
    this.landmarks = landmarks;
    this.signs = new SignChanges(equation);
  }

  *roots(low: Real, high: Real): Generator<Constant> {
    const { K } = this.equation.context;
    this.firstWidth = log2Upper(K.coarse.sub(high, low));
    if (!isEnclosable(this.equation.f.body)) {
      yield* this.bySigns([low, high]);
      this.doubt ??= "the function can only be sampled, and its samples do not change sign";
      return;
    }
    const pending: Piece[] = [[low, high]];
    for (let count = 0, piece; (piece = pending.pop()); count++) {
      K.check();
      if (count > MAX_PIECES || this.order === undefined) {
        this.doubt ??= `cannot tell the function from 0 ${this.equation.near(piece[0])}`;
        return yield* this.bySigns([piece[0], high]);
      }
      const found = this.examine(piece, this.order);
      if (Array.isArray(found)) pending.push(...found);
      else yield found;
    }
  }

  private get order(): number | undefined {
    return ORDERS.find(({ upTo }) => this.smoothPieces < upTo)?.order;
  }

  /** How many bits a piece lies below its own size, or below the whole range if it holds 0. */
  private depthOf([low, high]: Piece): number {
    const size = isPositive(low) || isNegative(high) ? log2Upper(high) : this.firstWidth;
    return Math.max(0, size - log2Upper(this.equation.context.K.coarse.sub(high, low)));
  }

  /** A root, or the pieces that are left to examine, the leftmost last. */
  private examine(piece: Piece, order: number): Constant | Piece[] {
    const { equation } = this;
    const { K } = equation.context;
    const depth = this.depthOf(piece);
    const smallness = Math.max(0, -Math.max(...piece.map(log2Upper)));
    const R = K.coarse.guarded(
      32 + equation.reach + Math.min(order + 1, 4) * (depth + Math.min(smallness, 500)),
    );
    const range = R.hull(...piece);
    const values = catching(NO_ENCLOSURE, () => equation.local.at(R, equation.f.body, range, 1)[0]);
    const hasNoValue = values instanceof TendstoError && ["undefined", "complex"].includes(values.code);
    if (hasNoValue || !(values instanceof TendstoError || holdsZero(values))) return [];
    const cut = this.cutOf(R, piece);
    if (!(values instanceof TendstoError) && isZero(values)) return K.fromReal(piece[0]);
    const overRange = values instanceof TendstoError ? undefined : equation.series(R, range, order);
    const atCut = overRange && equation.series(R, cut, order - 1);
    if (overRange && atCut) {
      this.smoothPieces++;
      const outcome = this.smoothPiece(R, piece, taylorForms(R, atCut, overRange, R.sub(range, cut)));
      if (outcome) return outcome;
    }
    const limit = overRange ? K.giveUpBits() : ROUGH_BITS + equation.reach;
    if (depth > limit * (holdsZero(range) ? 4 : 1)) return this.unclearSpot(R, piece) ?? [];
    return [
      [cut, piece[1]],
      [piece[0], cut],
    ];
  }

  /** Decides a piece by the lowest Taylor coefficient that keeps its sign there, if it can. */
  private smoothPiece(R: Arithmetic, piece: Piece, coefficients: readonly Real[]): Constant | [] | undefined {
    const { equation } = this;
    const order = coefficients.findIndex((c) => !holdsZero(c));
    if (order <= 0) return order === 0 ? [] : undefined;
    const place = this.resolved.get(order);
    if (place && !R.isBelow(place, piece[0]) && !R.isBelow(piece[1], place)) return undefined;
    const ends = piece.map((x) => equation.series(R, x, order - 1)?.map(signOf) ?? []);
    const [first, last] = ends.map((signs) => signs[order - 1]);
    if (order === 1 && (first === 0 || last === 0))
      return equation.context.K.fromReal(piece[first === 0 ? 0 : 1]);
    if (!first || !last || first === last) return order === 1 && first && last ? [] : undefined;
    const isolated: Isolated = { range: R.hull(...piece), order, coefficient: coefficients[order], first };
    if (order === 1) return simpleRoot(equation, isolated);
    const cluster = new Cluster(equation, isolated);
    const root = cluster.root((ends[0][0] ?? 0) * (ends[1][0] ?? 0) < 0);
    if (!root) this.resolved.set(order, cluster.place);
    return root;
  }

  private cutOf(R: Arithmetic, [low, high]: Piece): Real {
    const [near, far] = [low, high].map(log2Upper).sort((a, b) => a - b);
    const sign = isPositive(high) ? 1 : -1;
    const isOneSided = !(isNegative(low) && isPositive(high));
    const inner = near === -Infinity ? 3 * far - 2 * this.firstWidth : near;
    if (isOneSided && far - inner > WIDE_RANGE_BITS)
      return midpoint(R.mul(powerOfTwo(Math.round((inner + far) / 2)), sign > 0 ? CUT : R.neg(CUT)));
    return midpoint(R.ball(R.add(low, R.mul(R.sub(high, low), CUT))));
  }

  /** A tiny piece with a kink, a jump, a pole or the edge of the domain. */
  private unclearSpot(R: Arithmetic, piece: Piece): Constant | undefined {
    const { equation, signs } = this;
    const { K } = equation.context;
    const range = R.hull(...piece);
    const known =
      this.landmarks.find((x) => holdsZero(R.sub(range, K.rough(x)))) ?? recognize(equation, R, range);
    if (known) return known;
    const [first, last] = piece.map((x) => signs.sign(R, x));
    if (first && last && first !== last) return this.acrossSignChange(R, piece);
    this.doubt ??= `cannot tell whether the function is 0 ${equation.near(holdsZero(range) ? R.zero : piece[0])}`;
    return undefined;
  }

  private acrossSignChange(R: Arithmetic, [low, high]: Piece): Constant | undefined {
    const root = this.signs.root(R, low, high);
    const range = R.hull(low, high);
    const place = this.equation.near(
      holdsZero(range) && log2Radius(range) < -ROUGH_BITS ? R.zero : midpoint(range),
    );
    if (!root) this.doubt = `the function changes sign ${place}, but at what seems to be a pole or a jump`;
    return root;
  }

  private *bySigns(piece: Piece): Generator<Constant> {
    const R = this.equation.context.K.coarse.guarded(24 + this.depthOf(piece));
    for (const bracket of this.signs.brackets(R, ...piece)) {
      const root = this.acrossSignChange(R, bracket);
      if (root) yield root;
    }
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
