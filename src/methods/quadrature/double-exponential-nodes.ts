import { Cache, tabulate } from "../../base/index.js";
import { type BigFloat, bigfloat, bitsFor } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { around } from "../../number/ball.js";
import { fromNumber } from "../../number/dyadic.js";

/** A substitution x(t) at one t: an offset that keeps all its digits however small, and dx/dt. */
export interface Abscissa<T> {
  readonly offset: T;
  readonly weight: T;
}

type Substitution = (G: RealField<BigFloat>, growth: BigFloat, speed: BigFloat) => Abscissa<BigFloat>;

/** Each is for t ≥ 0, in terms of growth = e^u and speed = du/dt, where u = π/2·sinh t. */
const SUBSTITUTIONS = {
  /** The distance (1 − tanh u)/2 to an end of [0, 1]. */
  tanh(G, growth, speed) {
    const offset = G.div(G.one, G.add(G.one, G.mul(growth, growth)));
    return { offset, weight: G.mul(G.add(speed, speed), G.mul(offset, G.sub(G.one, offset))) };
  },
  grow: (G, growth, speed) => ({ offset: growth, weight: G.mul(speed, growth) }),
  decay: (G, growth, speed) => ({ offset: G.div(G.one, growth), weight: G.div(speed, growth) }),
  sinh(G, growth, speed) {
    const [up, down] = [G.div(growth, G.from(2)), G.div(G.one, G.add(growth, growth))];
    return { offset: G.sub(up, down), weight: G.mul(speed, G.add(up, down)) };
  },
} satisfies Record<string, Substitution>;

export type SubstitutionName = keyof typeof SUBSTITUTIONS;

/** The step in t at a level. It starts at ¼, so that the last point does not overshoot far. */
export const spacingAt = (level: number): number => 2 ** -(level + 2);

/** Points are computed and cached in blocks, since how many are needed depends on the integrand. */
const BLOCK = 8;
const GUARD_DIGITS = 12;

const cache = /* @__PURE__ */ new Cache<Abscissa<BigFloat>[]>();

/** The points t ≥ 0 that a level adds, outwards and without end: all at level 0, then every other one. */
export function* levelPoints<T>(
  F: RealField<T>,
  name: SubstitutionName,
  level: number,
): Generator<Abscissa<T> & { readonly t: number }> {
  const digits = F.digits + GUARD_DIGITS;
  const at = (index: number): number => (level === 0 ? index : 2 * index + 1) * spacingAt(level);
  for (let first = 0; ; first += BLOCK) {
    const block = cache.fetch(`${name} ${level} ${first}`, bitsFor(digits), 2 * BLOCK, () =>
      computeBlock(bigfloat(digits), SUBSTITUTIONS[name], at(first), at(1) - at(0)),
    );
    for (const [i, { offset, weight }] of block.entries()) {
      yield { t: at(first + i), offset: F.fromBall(around(offset)), weight: F.fromBall(around(weight)) };
    }
  }
}

function computeBlock(
  G: RealField<BigFloat>,
  substitute: Substitution,
  from: number,
  spacing: number,
): Abscissa<BigFloat>[] {
  const [quarterPi, factor] = [G.div(G.pi(), G.from(4)), G.exp(fromNumber(spacing))];
  let up = G.exp(fromNumber(from));
  return tabulate(BLOCK, () => {
    const down = G.div(G.one, up);
    const point = substitute(G, G.exp(G.mul(quarterPi, G.sub(up, down))), G.mul(quarterPi, G.add(up, down)));
    up = G.mul(up, factor);
    return point;
  });
}
