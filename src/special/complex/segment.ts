// Integrals along straight segments of the complex plane, with a rigorous bound.
import { fail, Heap, NO_ENCLOSURE, unless } from "../../base/index.js";
import { chooseGauss } from "../../methods/quadrature/certified.js";
import { enclosedLegendre } from "../../methods/quadrature/enclosed-legendre.js";
import { boundOfProduct } from "../../number/bound.js";
import { accuracyOf, ComplexArithmetic, log2Most, type Zone } from "../../number/complex/arithmetic.js";
import { HALF, ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";

/** A function that is analytic around a path. */
export interface PathIntegrand {
  at(z: Zone): Zone;
  /** log₂ of a bound on the modulus over a wide zone, and Infinity unless the function is analytic there. */
  height(z: Zone): number;
}

interface Stretch {
  readonly from: Zone;
  readonly to: Zone;
  /** log₂ of a bound on its integral. */
  readonly priority: number;
}

/** The Bernstein ellipses that are tried, each within the disc on its long axis. */
const ELLIPSES = [2.3, 3.5, 6, 12, 40, 1024];
/** Where a piece is sampled for its size: twice, since one sample may fall on a zero. */
const PROBES = [ratio(-5, 13), ratio(4, 7)];
const MAX_PIECES = 20_000;
/** Room for the errors of many pieces. */
const SPARE_BITS = 16;

/** An integrand that is one enclosure, at the precision of C for its values and at a low one for its bounds. */
export function integrandOf(
  C: ComplexArithmetic,
  make: (C: ComplexArithmetic) => (z: Zone) => Zone,
): PathIntegrand {
  const bound = make(new ComplexArithmetic(C.R.withBits(128), true));
  return {
    at: make(C),
    height(z) {
      const value = unless(NO_ENCLOSURE, () => bound(z));
      return value ? log2Most(value) : Infinity;
    },
  };
}

/**
 * ∫f along the polygon through `corners`, to `bits` bits beside the largest piece, or beside 2^known. Pieces are taken
 * largest bound first, so the mass is found, however narrow, before the rest is measured against it. Both parts come
 * from the same samples.
 */
export function integrateAlong(
  C: ComplexArithmetic,
  f: PathIntegrand,
  corners: readonly Zone[],
  bits: number,
  known = -Infinity,
): Zone {
  const { R } = C;
  const queue = new Heap<Stretch>();
  const split = (from: Zone, to: Zone): Zone[] =>
    [C.add(from, to), C.sub(to, from)].map((z) => C.times(z, HALF));
  const add = (from: Zone, to: Zone): void => {
    const [centre, half] = split(from, to);
    queue.push({
      from,
      to,
      priority: boundOfProduct(f.height(C.widen(centre, log2Most(half))), log2Most(half) + 1),
    });
  };
  corners.slice(1).forEach((to, i) => add(corners[i], to));
  let [total, size] = [C.zero, known];
  for (let count = 0, piece; (piece = queue.pop()); count++) {
    R.budget.check();
    const { from, to, priority } = piece;
    if (priority <= size - bits - SPARE_BITS) {
      total = C.widen(total, priority);
      continue;
    }
    const [centre, half] = split(from, to);
    if (count > MAX_PIECES || accuracyOf(half) < 4)
      fail("undecided", "the integrand cannot be bounded along the path");
    const length = log2Most(half);
    const at = (t: Real): Zone => f.at(C.add(centre, C.times(half, t)));
    const probes = priority < Infinity ? PROBES.map((t) => log2Most(at(t)) + length) : [];
    const scale = Math.max(size, ...probes);
    const height = (rho: number): number =>
      f.height(C.widen(centre, length + Math.log2((rho + 1 / rho) / 2)));
    const tolerance = (scale > -Infinity ? scale : priority - bits) - bits - SPARE_BITS / 2;
    const plan = priority < Infinity && chooseGauss(ELLIPSES, height, length, tolerance, bits);
    if (!plan) {
      add(from, centre);
      add(centre, to);
      continue;
    }
    const { nodes, weights } = enclosedLegendre(R, plan.order);
    const sum = nodes.reduce(
      (partial, node, i) => C.add(partial, C.times(at(R.round(node)), R.round(weights[i]))),
      C.zero,
    );
    [total, size] = [C.add(total, C.widen(C.mul(sum, half), plan.log2Error)), scale];
  }
  return total;
}
