import { atMost, NO_ERROR, UNBOUNDED, type UpperBound } from "../../number/bound.js";
import { log2Lower } from "../../number/real.js";
import type { Constant } from "../exact/constant.js";
import type { Scales } from "./scales.js";
import type { BoundFrom, Expansion, Rest, Scale, Summand } from "./types.js";

/** Stands for any size too small for a double's logarithm. */
const VANISHING = -1e300;

/** Rounds up, and remembers the last point, which is asked for many times over. */
export function remembered(bound: (from: number) => number): BoundFrom {
  let point = NaN;
  let value = UNBOUNDED;
  return (from) => {
    if (from !== point) {
      const fresh = bound(from);
      point = from;
      value = atMost(Math.max(VANISHING, fresh));
    }
    return value;
  };
}

/** log₂ of the supremum of a product of powers of x and its logarithms that tends to 0. */
function powersSupremum(powers: readonly number[], from: number): number {
  const logs = [from * Math.LN2];
  for (let level = 1; level < powers.length; level++) logs.push(Math.log(logs[level - 1]));
  // logs[j] is both the logarithm of level j and the value of level j + 1.
  const top = powers.findIndex((power) => power !== 0);
  let [total, size, rise] = [0, 0, 0];
  for (let level = powers.length - 1; level >= top; level--) {
    if (powers[level] === 0 && rise === 0) continue;
    if (!Number.isFinite(logs[level])) return Infinity;
    total += powers[level] * logs[level];
    size += Math.abs(powers[level] * logs[level]);
    // By concavity, a rising level grows at most like this power of the level above it.
    if (level > top) rise = Math.max(0, powers[level] + (rise && rise / logs[level]));
  }
  const peak = rise / -powers[top];
  if (rise > 0 && peak > logs[top])
    total += rise * Math.log(peak / logs[top]) + powers[top] * (peak - logs[top]);
  return atMost(total * Math.LOG2E, size);
}

const suprema = new WeakMap<Scale, BoundFrom>();

/** A bound on the scale. With an exponential factor it is finite only where the leading exponent prevails. */
export function supremum(S: Scales, scale: Scale): BoundFrom {
  let bound = suprema.get(scale);
  if (!bound) suprema.set(scale, (bound = remembered(makeSupremum(S, scale))));
  return bound;
}

function makeSupremum(S: Scales, scale: Scale): (from: number) => number {
  const { K } = S;
  const trend = S.trend(scale);
  if (trend >= 0) return () => (trend ? Infinity : 0);
  const { plainPower } = scale;
  if (plainPower !== undefined) return (from) => plainPower * from;
  if (scale.growth.length === 0) {
    const powers = scale.powers.map(
      (power) => (K.trySign(power) ?? 0) * Math.max(Math.abs(K.estimate(power)), 1e-300),
    );
    if (S.isPower(scale)) return (from) => powers[0] * from;
    return (from) => powersSupremum(powers, from);
  }
  if (!K.isZero(scale.powers[scale.powers.length - 1])) return () => Infinity;
  const [leading, ...others] = S.logarithm(scale);
  /** The least size of a term of the exponent. */
  const leastOf = (term: Summand): ((from: number) => number) => {
    const size = log2Lower(K.rough(term.coefficient));
    const inverse = supremum(S, S.inverse(term.scale));
    return (from) => 2 ** -atMost(inverse(from) - size);
  };
  const rising = others.filter((term) => K.trySign(term.coefficient) === 1);
  const falls = others.filter((term) => !rising.includes(term)).map(leastOf);
  const lead = leastOf(leading);
  const leadingSize = log2Lower(K.rough(leading.coefficient));
  const opposition = envelope(S, { terms: rising }, leading.scale);
  return (from) => {
    const share = 2 ** (opposition(from) - leadingSize);
    if (!(share < 1)) return Infinity;
    let fall = (1 - share) * lead(from);
    for (let i = 0; i < falls.length; i++) fall += falls[i](from);
    return -fall * Math.LOG2E;
  };
}

/** One part of an envelope: 2^(size + bound) times x^power, and times the supremum `shape`. */
interface Share {
  readonly size: number;
  readonly bound: BoundFrom | undefined;
  readonly power: number;
  readonly shape: BoundFrom | undefined;
}

function shareOf(S: Scales, own: Scale, scale: Scale, size: number, bound?: BoundFrom): Share {
  const relative = S.over(own, scale);
  const power = relative.plainPower;
  return power !== undefined && power <= 0
    ? { size, bound, power: power * (1 - 1e-12), shape: undefined }
    : { size, bound, power: 0, shape: supremum(S, relative) };
}

/** A bound on |expansion|/scale. `extra` adds further rests. */
export function envelope(
  S: Scales,
  { terms, rest }: Expansion,
  scale: Scale,
  extra: readonly Rest[] = [],
): BoundFrom {
  let shares: Share[] | undefined;
  return remembered((from) => {
    if (!shares) {
      const found = terms.map((term) => shareOf(S, term.scale, scale, S.K.log2Upper(term.coefficient)));
      if (rest) found.push(shareOf(S, rest.scale, scale, 0, rest.bound));
      for (let i = 0; i < extra.length; i++) found.push(shareOf(S, extra[i].scale, scale, 0, extra[i].bound));
      shares = found;
    }
    // The total is sum·2^peak.
    let peak = VANISHING;
    let sum = 0;
    for (let i = 0; i < shares.length && peak < Infinity; i++) {
      const { size, bound, power, shape } = shares[i];
      const part = size + (bound ? bound(from) : 0) + (shape ? shape(from) : power && power * from);
      if (part <= peak) sum += 2 ** (part - peak);
      else if (part < Infinity) {
        sum = sum && sum * 2 ** (peak - part);
        sum++;
        peak = part;
      } else peak = Infinity;
    }
    return sum > 1 ? peak + Math.log2(sum) : peak;
  });
}

/** The scale of the largest part, or undefined for an exact 0. */
export function topScale({ terms, rest }: Expansion): Scale | undefined {
  return terms.length > 0 ? terms[0].scale : rest?.scale;
}

/** The whole expansion as a rest. */
export function asRest(S: Scales, x: Expansion): Rest | undefined {
  return x.terms.length === 0 ? x.rest : { scale: x.terms[0].scale, bound: envelope(S, x, x.terms[0].scale) };
}

/** 1/(x · log x ⋯) down to the given level, the border between convergence and divergence there. */
export function borderScale(S: Scales, level: number): Scale {
  return level === 0 ? S.monomial(-1) : S.make(S.levels.slice(0, level + 1).map(() => S.K.int(-1)));
}

/**
 * What bounds the integral of the rest from x to infinity, and so also its sum over the integers above x.
 * Undefined unless that converges. What falls faster than any power leaves a tail of order x^−steepness.
 */
export function tailOf(S: Scales, { scale, bound }: Rest, steepness = 1): Rest | undefined {
  const { K } = S;
  const power = scale.plainPower;
  if (power !== undefined) {
    if (!(power < -1)) return undefined;
    const factor = -Math.log2(-1 - power);
    return { scale: S.times(scale, S.levels[0]), bound: (from) => atMost(bound(from) + factor) };
  }
  for (let level = 0; level < S.levels.length; level++) {
    // The majorant is border·level^−excess, whose integral is level^−excess/excess.
    const border = borderScale(S, level);
    const majorant = (excess: Constant): Scale => S.times(border, S.power(S.levels[level], K.neg(excess)));
    let excess = K.int(steepness);
    const [first] = S.logarithm(S.over(scale, border));
    const outruns =
      first &&
      !S.levels.includes(first.scale, 1) &&
      S.compare(first.scale, S.levels[Math.min(level + 1, 3)]) > 0;
    if (!outruns || S.compare(scale, majorant(excess)) >= 0) {
      excess = K.sub(K.int(-1), scale.powers[level]);
      if (K.assumedSign(excess) === 0) continue;
      if (K.assumedSign(excess) < 0) return undefined;
      if (S.compare(scale, majorant(excess)) > 0) excess = K.div(excess, K.int(2));
      if (S.compare(scale, majorant(excess)) > 0) return undefined;
    }
    const ratio = supremum(S, S.over(scale, majorant(excess)));
    const factor = -log2Lower(K.rough(excess));
    return {
      scale: S.power(S.levels[level], K.neg(excess)),
      bound: (from) => atMost(bound(from) + ratio(from) + factor),
    };
  }
  return undefined;
}

/** Whether the scale falls faster than every power of x. */
export function isSteep(S: Scales, scale: Scale): boolean {
  return scale.growth.length > 0 && S.trend(scale) < 0 && S.compare(scale.growth[0].scale, S.levels[1]) > 0;
}

/** A bound on the rest's own size for x ≥ 2^from. */
export function sizeOf(S: Scales, rest: Rest | undefined, from: number): UpperBound {
  return rest ? atMost(rest.bound(from) + supremum(S, rest.scale)(from)) : NO_ERROR;
}

/** The furthest point that is searched: x = 2^(2^44). */
const FURTHEST = 2 ** 44;

/** Nearly the least `from` ≥ `start` at which a test holds that stays true once it is true. */
export function firstPoint(
  holds: (from: number) => boolean,
  start = 1,
  resolution = 0.05,
): number | undefined {
  if (holds(start)) return start;
  let low = start;
  let high = start + 1;
  for (; !holds(high); low = high, high = 2 * high - start + 1) if (high > FURTHEST) return undefined;
  while (high - low > Math.max(resolution, high / 256)) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
