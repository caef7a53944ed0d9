import { integerPower, sumOf, tabulate } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import { series } from "../../../field/series.js";
import type { Complex, ComplexField, ElementaryField, RealField } from "../../../field/types.js";
import { larger } from "../../../methods/common/ordered.js";
import { log2Unit } from "../../../methods/common/rounding.js";
import type { FirstOrder, SelfConsistency } from "../continuation.js";

/** Mass spread evenly over [low, high], or an atom if they are equal. */
export interface Slab<T> {
  readonly low: T;
  readonly high: T;
  readonly weight: T;
}

/** The inverse of the companion transform, in the variable u = −1/v, in which the poles are the atoms themselves. */
export interface Inverse<T> {
  /** z/u = 1 + γ·∫ t/(u − t) dH. */
  readonly quotient: Complex<T>;
  /** dz/du = 1 − ψ, where ψ = γ·∫ t²/(u − t)² dH. */
  readonly slope: Complex<T>;
}

/** One piece at u: d = u − centre, r = half-width/d, and the two excesses over an atom, which do not cancel. */
interface View<T> {
  readonly reciprocal: Complex<T>;
  /** centre/d. */
  readonly near: Complex<T>;
  /** atanh(r)/r − 1. */
  readonly first?: Complex<T>;
  /** r²/(1 − r²). */
  readonly second?: Complex<T>;
}

/** The population law H with the ratio γ, and Marchenko and Pastur's equation z = z(u) for them. */
export class SourceLaw<T> implements SelfConsistency<T> {
  evaluations = 0;
  readonly F: RealField<T>;
  readonly C: ComplexField<T> & ElementaryField<Complex<T>>;
  readonly ratio: T;
  /** Ascending by their lower ends. */
  readonly pieces: readonly Slab<T>[];
  readonly least: T;
  readonly greatest: T;
  readonly reach: T;
  private readonly centres: readonly Complex<T>[];
  private readonly check?: () => void;

  constructor(F: RealField<T>, pieces: readonly Slab<T>[], ratio: T, check?: () => void) {
    [this.F, this.C, this.ratio, this.check] = [F, complex(F), ratio, check];
    this.pieces = merged(F, pieces);
    this.centres = this.pieces.map(({ low, high }) => this.C.of(F.div(F.add(low, high), F.from(2))));
    this.least = this.pieces[0].low;
    this.greatest = this.pieces.map(({ high }) => high).reduce((a, b) => larger(F, a, b));
    this.reach = F.mul(this.greatest, integerPower(F, F.add(F.one, F.sqrt(ratio)), 2));
  }

  asymptote(z: Complex<T>): Complex<T>[] {
    return [z];
  }

  linearize(z: Complex<T>, [u]: readonly Complex<T>[]): FirstOrder<T> {
    const { C } = this;
    const { quotient, slope } = this.inverse(u);
    return { residual: [C.sub(z, C.mul(u, quotient))], matrix: [[slope]], drift: [C.one], load: [C.one] };
  }

  inverse(u: Complex<T>): Inverse<T> {
    const { F, C } = this;
    const views = this.views(u);
    // Below all t the integrals are near ∓1, so there they are taken as their distances from that.
    const isSmall = C.log2Abs(u) < F.log2Abs(this.least) - 1;
    let [linear, square] = [C.zero, C.zero];
    views.forEach(({ reciprocal, near, first, second }, j) => {
      const far = isSmall || first ? C.mul(u, reciprocal) : C.zero;
      let [p, q] = isSmall ? [far, C.mul(far, C.sub(near, C.one))] : [near, C.mul(near, near)];
      if (first && second) {
        const excess = C.mul(far, first);
        [p, q] = [C.add(p, excess), C.add(q, C.sub(C.mul(C.mul(far, far), second), C.add(excess, excess)))];
      }
      const { weight } = this.pieces[j];
      [linear, square] = [C.add(linear, this.times(weight, p)), C.add(square, this.times(weight, q))];
    });
    const base = C.of(isSmall ? F.sub(F.one, this.ratio) : F.one);
    return {
      quotient: C.add(base, this.times(this.ratio, linear)),
      slope: C.sub(base, this.times(this.ratio, square)),
    };
  }

  /** γ·∫ t²/(u − t)³ dH, which is half of d²z/du². */
  bend(u: Complex<T>): Complex<T> {
    const { C } = this;
    const total = this.mean(u, ({ reciprocal, near, first = C.zero, second = C.zero }) => {
      const far = C.mul(u, reciprocal);
      const spread = C.mul(C.mul(far, second), C.add(C.mul(far, second), C.add(near, near)));
      return C.mul(reciprocal, C.add(C.mul(near, near), C.add(spread, first)));
    });
    return this.times(this.ratio, total);
  }

  /** ∫ 1/(u − t) dH. */
  cauchy(u: Complex<T>): Complex<T> {
    const { C } = this;
    return this.mean(u, ({ reciprocal, first = C.zero }) => C.mul(reciprocal, C.add(C.one, first)));
  }

  /** −∫ arg(t − u) dH, from 0 to π, for u in the closed upper half-plane. */
  angle(u: Complex<T>): T {
    const { F, C } = this;
    const seen = (t: T): T => F.atan2(F.abs(u.im), F.sub(t, u.re));
    return this.mean(u, ({ first }, { low, high }) =>
      C.of(first ? F.sub(F.div(F.add(seen(low), seen(high)), F.from(2)), first.im) : seen(low)),
    ).re;
  }

  /** A moment of the sample spectrum. The companion law has the free cumulants γ·∫ tᵏ dH, whence Lagrange's inversion. */
  moment(order: number): T {
    const { F } = this;
    // Σ lowⁱ·high^(k − i) over i ≤ k, and lowᵏ.
    const states = this.pieces.map(() => [F.one, F.one]);
    const cumulants = tabulate(order + 1, (k) => {
      if (k === 0) return F.one;
      const terms = this.pieces.map(({ low, high, weight }, j) => {
        const power = F.mul(states[j][1], low);
        states[j] = [F.add(F.mul(states[j][0], high), power), power];
        return F.mul(weight, states[j][0]);
      });
      return F.div(F.mul(this.ratio, sumOf(F, terms)), F.from(k + 1));
    });
    const power = integerPower(series(F, order + 1), cumulants, order + 1);
    return F.div(power[order], F.mul(this.ratio, F.from(order + 1)));
  }

  private times(x: T, z: Complex<T>): Complex<T> {
    return { re: this.F.mul(x, z.re), im: this.F.mul(x, z.im) };
  }

  private mean(u: Complex<T>, f: (view: View<T>, piece: Slab<T>) => Complex<T>): Complex<T> {
    return sumOf(
      this.C,
      this.views(u).map((view, j) => this.times(this.pieces[j].weight, f(view, this.pieces[j]))),
    );
  }

  private views(u: Complex<T>): View<T>[] {
    const { F, C } = this;
    this.check?.();
    this.evaluations++;
    return this.pieces.map(({ low, high }, j) => {
      const reciprocal = C.div(C.one, C.sub(u, this.centres[j]));
      const near = this.times(this.centres[j].re, reciprocal);
      if (F.equals(low, high)) return { reciprocal, near };
      const half = F.div(F.sub(high, low), F.from(2));
      const r = this.times(half, reciprocal);
      const [fromLow, fromHigh] = [C.sub(u, C.of(low)), C.sub(u, C.of(high))];
      const second = C.mul(C.div(C.of(half), fromLow), C.div(C.of(half), fromHigh));
      const first =
        C.log2Abs(r) < -2
          ? this.atanhExcess(r)
          : C.sub(C.div(C.log(C.div(fromLow, fromHigh)), C.add(r, r)), C.one);
      return { reciprocal, near, first, second };
    });
  }

  /** r²/3 + r⁴/5 + …, for |r| < 1/4. */
  private atanhExcess(r: Complex<T>): Complex<T> {
    const { F, C } = this;
    const square = C.mul(r, r);
    let total = C.zero;
    for (let k = Math.ceil(log2Unit(F) / C.log2Abs(square)) + 2; k >= 1; k--)
      total = C.mul(square, C.add(total, C.of(F.div(F.one, F.from(2 * k + 1)))));
    return total;
  }
}

function merged<T>(F: RealField<T>, pieces: readonly Slab<T>[]): Slab<T>[] {
  const result: Slab<T>[] = [];
  for (const piece of pieces.toSorted((a, b) => F.compare(a.low, b.low) || F.compare(a.high, b.high))) {
    const last = result.at(-1);
    if (last && F.equals(last.low, piece.low) && F.equals(last.high, piece.high))
      result[result.length - 1] = { ...last, weight: F.add(last.weight, piece.weight) };
    else result.push(piece);
  }
  return result;
}
