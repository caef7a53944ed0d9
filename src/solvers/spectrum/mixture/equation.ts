import { integerPower, sumOf, tabulate } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, ComplexField, RealField } from "../../../field/types.js";
import { identity, type Matrix } from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { vectors } from "../../../methods/linear/vector.js";
import { type FirstOrder, type SelfConsistency, type Solution, velocity } from "../continuation.js";
import type { Local } from "../law.js";
import type { Basis, Covariances } from "./covariances.js";
import { distinctPlaces, type Resolvent, resolventOf, type Traces } from "./resolvent.js";

type Unknowns<T> = readonly Complex<T>[];

/** eⱼ = tr(Λⱼ·R)/M with R = (Σ αₖ·bₖ·Λₖ − z)⁻¹ and bₖ = 1/(1 + γ·eₖ); then m(z) = tr(R)/M. */
export class Mixture<T> implements SelfConsistency<T> {
  evaluations = 0;
  readonly F: RealField<T>;
  readonly C: ComplexField<T>;
  readonly ratio: T;
  readonly weights: readonly T[];
  /** The least eigenvalue of any covariance. */
  readonly least: T;
  /** The continuous spectrum lies between these two. */
  readonly bottom: T;
  readonly reach: T;
  private readonly basis: Basis<T>;
  private readonly resolvent: Resolvent<T>;
  private readonly means: readonly T[];
  private readonly check?: () => void;

  constructor({ space: { W: F }, weights, basis, spectra }: Covariances<T>, ratio: T, check?: () => void) {
    [this.F, this.C, this.ratio, this.weights, this.basis, this.check] = [
      F,
      complex(F),
      ratio,
      weights,
      basis,
      check,
    ];
    this.resolvent = resolventOf(F, basis);
    this.means = weights.map((_, k) => F.div(sumOf(F, spectra[k]), F.from(spectra[k].length)));
    const pool = spectra.flat().sort(F.compare);
    this.least = pool[0];
    this.bottom = F.mul(pool[0], integerPower(F, F.div(F.sub(F.one, ratio), F.add(F.one, F.sqrt(ratio))), 2));
    this.reach = F.mul(pool[pool.length - 1], integerPower(F, F.add(F.one, F.sqrt(ratio)), 2));
  }

  asymptote(z: Complex<T>): Complex<T>[] {
    return this.means.map((mean) => this.C.div(this.C.of(this.F.neg(mean)), z));
  }

  /** The right side g(e), and m. */
  evaluate(z: Complex<T>, e: Unknowns<T>): { image: Complex<T>[]; stieltjes: Complex<T> } {
    const { single } = this.traces(z, e);
    return { image: single.slice(0, -1), stieltjes: single[e.length] };
  }

  linearize(z: Complex<T>, e: Unknowns<T>): FirstOrder<T> {
    const { F, C } = this;
    const { single, double } = this.traces(z, e);
    const [pairs, rates, last] = [double(), this.rates(e), e.length];
    const system = {
      residual: e.map((part, j) => C.sub(single[j], part)),
      matrix: e.map((_, j) =>
        rates.map((rate, k) => C.sub(j === k ? C.one : C.zero, C.mul(rate, pairs[j][k]))),
      ),
      drift: e.map((_, j) => pairs[j][last]),
      load: e.map(() => C.one),
    };
    const [ratio, excess] = [C.of(this.ratio), C.of(F.sub(this.ratio, F.one))];
    const shares = this.factors(e).map((b, k) => C.mul(C.of(this.weights[k]), b));
    if (vectors(C).log2Abs([excess, ...shares]) > -3) return system;
    // Near 0 at a ratio near 1, the equations almost cancel in Σ αₖ·bₖ·(gₖ − eₖ). By tr(R⁻¹·R) = M that sum is
    // (γ − 1 + Σ αₖ·bₖ)/γ + z·m, which does not cancel, and which replaces the equation with the largest share.
    const row = shares.reduce((at, share, k) => (C.log2Abs(share) > C.log2Abs(shares[at]) ? k : at), 0);
    system.residual[row] = C.add(C.div(sumOf(C, [excess, ...shares]), ratio), C.mul(z, single[last]));
    system.matrix[row] = rates.map((rate, k) =>
      C.mul(rate, C.sub(C.div(C.one, ratio), C.mul(z, pairs[last][k]))),
    );
    system.drift[row] = C.add(single[last], C.mul(z, pairs[last][last]));
    system.load[row] = sumOf(C, shares);
    return system;
  }

  /** The distribution is the imaginary part of the logarithmic potential, which has a closed form in e. */
  local(x: T, { y: e, isComplex }: Solution<T>): Local<T> {
    const { F, C } = this;
    const z = C.of(x);
    const { single, double, angle } = this.traces(z, e);
    const turns = this.factors(e).map(({ re, im }) => F.sub(F.abs(im), F.atan2(F.abs(im), re)));
    return {
      density: isComplex ? F.div(F.abs(single[e.length].im), F.pi()) : F.zero,
      distribution: F.div(F.add(angle(), F.div(vectors(F).dot(this.weights, turns), this.ratio)), F.pi()),
      slope: () => {
        const speeds = isComplex ? velocity(this, z, e) : undefined;
        if (!speeds) return F.zero;
        const changes = [...this.rates(e).map((rate, k) => C.mul(rate, speeds[k])), C.one];
        return F.div(vectors(C).dot(double()[e.length], changes).im, F.pi());
      },
    };
  }

  /** With w = 1/z, R = −w·G and G = I + w·B·G, where B = Σ αₖ·bₖ·Λₖ: a recurrence in positive terms for the powers of w. */
  moment(order: number): T {
    const { F, basis, weights } = this;
    const V = vectors(F);
    const blocks: { covariances: readonly Matrix<T>[]; share: T }[] =
      "diagonals" in basis
        ? distinctPlaces(F, basis.diagonals).map(({ entries, share }) => ({
            covariances: entries.map((entry) => [[entry]]),
            share,
          }))
        : [{ covariances: basis.matrices, share: F.div(F.one, F.from(basis.matrices[0].length)) }];
    const total = (terms: readonly Matrix<T>[]): Matrix<T> =>
      terms.reduce((sum, term) => addMatrices(F, sum, term));
    const G = blocks.map(({ covariances }) => [identity(F, covariances[0].length)]);
    const B = blocks.map((): Matrix<T>[] => []);
    const traceWith = (n: number, other: (block: number) => Matrix<T>): T =>
      sumOf(
        F,
        blocks.map(({ share }, m) =>
          F.mul(
            share,
            sumOf(
              F,
              other(m).map((row, i) => V.dot(row, G[m][n][i])),
            ),
          ),
        ),
      );
    const [b, traces] = [weights.map(() => [F.one]), weights.map((): T[] => [])];
    for (let n = 0; n < order; n++) {
      this.check?.();
      blocks.forEach(({ covariances }, m) => {
        B[m].push(total(covariances.map((A, k) => scaleMatrix(F, F.mul(weights[k], b[k][n]), A))));
        G[m].push(total(tabulate(n + 1, (i) => multiplyMatrices(F, B[m][i], G[m][n - i]))));
      });
      weights.forEach((_, k) => {
        traces[k].unshift(traceWith(n, (m) => blocks[m].covariances[k]));
        b[k].push(F.mul(this.ratio, V.dot(traces[k], b[k])));
      });
    }
    return traceWith(order, (m) => G[m][0]);
  }

  /** The bₖ. */
  private factors(e: Unknowns<T>): Complex<T>[] {
    const { C } = this;
    return e.map((part) => C.div(C.one, C.add(C.one, C.mul(C.of(this.ratio), part))));
  }

  /** −d(αₖ·bₖ)/deₖ. */
  private rates(e: Unknowns<T>): Complex<T>[] {
    const { F, C } = this;
    return this.factors(e).map((b, k) => C.mul(C.of(F.mul(this.ratio, this.weights[k])), C.mul(b, b)));
  }

  private traces(z: Complex<T>, e: Unknowns<T>): Traces<T> {
    this.check?.();
    this.evaluations++;
    const weighted = this.factors(e).map((b, k) => this.C.mul(this.C.of(this.weights[k]), b));
    return this.resolvent(weighted, z);
  }
}
