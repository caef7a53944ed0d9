// The real and imaginary parts of a complex enclosure, as real functions of the parts of its arguments. They let the
// real analysis read gamma(2 + i*t) and the like.
import { type ComplexExpansion, ComplexFrame } from "../algebra/complex/frame.js";
import { partName } from "../algebra/complex/readings.js";
import { isNought } from "../algebra/complex/simplifier.js";
import { zones } from "../algebra/complex/zones.js";
import { type Disc, disc, tangentOf, withTangent } from "../algebra/disc.js";
import type { Discs } from "../algebra/discs.js";
import type { Records, Scalars, TaylorKernel } from "../algebra/scalars.js";
import { branchPointAt } from "../algebra/singularity.js";
import { type Taylor, taylor } from "../algebra/taylor.js";
import { type Budget, fail, NO_ENCLOSURE, tabulate, unless, UNLIMITED } from "../base/index.js";
import { complex } from "../field/complex.js";
import { series } from "../field/series.js";
import type { Series } from "../field/types.js";
import { isClosed } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfProduct, boundOfSum } from "../number/bound.js";
import {
  centreOf,
  ComplexArithmetic,
  type ComplexEnclosure,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../number/complex/arithmetic.js";
import { log2Of } from "../number/magnitude.js";
import { isRatio, isWide, type Real } from "../number/real.js";
import { holdsZero, isNegative } from "../number/sign.js";
import type { FunctionRecord } from "./record.js";

type Part = "re" | "im";

/** So many values are kept, for the other part to use. */
const MAX_SHARED = 20_000;
/** log₂ of the radii on which Cauchy's estimate is tried. */
const CAUCHY_RADII = [-1, -3, -6, -12, -24];

function inPairs<T, V>(parts: readonly T[], join: (re: T, im: T) => V): V[] {
  return tabulate(parts.length / 2, (j) => join(parts[2 * j], parts[2 * j + 1]));
}

const zonesOf = (parts: readonly Real[]): Zone[] => inPairs(parts, (re, im) => zone(re, im));

/** Keyed by the budget, which belongs to one request. */
const shared = new WeakMap<Budget, Map<string, [Real, Real]>>();

function keyOfReal(x: Real): string {
  if (isRatio(x)) return `${x.num.toString(32)}/${x.den.toString(32)}`;
  return `${x.mid.mantissa.toString(32)} ${x.mid.exponent} ${x.radius.lead} ${x.radius.size}`;
}

/** Both parts at a point, computed once. Like every real enclosure, it refuses a ball across a jump. */
function sampleOf(
  name: string,
  enclose: ComplexEnclosure,
  R: Arithmetic,
  parts: readonly Real[],
): [Real, Real] {
  const C = new ComplexArithmetic(R, true);
  const compute = (): [Real, Real] => C.box(C.round(enclose(C, ...zonesOf(parts))));
  // A function of one argument takes conjugates to conjugates, off the axis.
  if (parts.length === 2 && isNegative(parts[1])) {
    const [re, im] = sampleOf(name, enclose, R, [parts[0], R.neg(parts[1])]);
    return [re, R.neg(im)];
  }
  if (R.budget === UNLIMITED || parts.some(isWide)) return compute();
  const known = shared.get(R.budget) ?? new Map<string, [Real, Real]>();
  shared.set(R.budget, known);
  const key = [name, R.bits, ...parts.map(keyOfReal)].join();
  const value = known.get(key) ?? compute();
  if (known.size < MAX_SHARED) known.set(key, value);
  return value;
}

/** The disc bound of a real function that has a complex enclosure. */
export function discByZones(name: string, enclose: ComplexEnclosure): FunctionRecord["disc"] {
  return ({ R, A }, ...args) => {
    const centre = A.call(name, ...args.map((x) => x.centre));
    const C = new ComplexArithmetic(R, true);
    const values = enclose(C, ...args.map((x) => C.widen(zone(x.centre), x.spread)));
    return disc(centre, log2Most(C.sub(values, zone(centre))));
  };
}

/** The zone of x + iy, and as well of x − iy mirrored, where x and y are themselves complex. */
function zoneOfDiscs(C: ComplexArithmetic, x: Disc, y: Disc): Zone {
  const [s, t] = [tangentOf(x), tangentOf(y)];
  const alongTangents = boundOfSum(log2Most(zone(s.slope, t.slope)), boundOfSum(s.bend, t.bend));
  return C.widen(zone(x.centre, y.centre), Math.min(alongTangents, boundOfSum(x.spread, y.spread)));
}

class Kernel {
  private readonly functions: Records<FunctionRecord>;
  private readonly record: FunctionRecord;
  private readonly enclose: ComplexEnclosure;

  constructor(functions: Records<FunctionRecord>, record: FunctionRecord, enclose: ComplexEnclosure) {
    this.functions = functions;
    this.record = record;
    this.enclose = enclose;
  }

  /** What the real function gives, if all arguments are real and it has a value there. */
  private onAxis<T, V>(A: Scalars<T>, parts: readonly T[], read: (reals: T[]) => V): V | undefined {
    const isReal = inPairs(parts, (_, im) => A.isZero(im)).every(Boolean);
    return isReal ? unless(["complex", "unsupported"], () => read(inPairs(parts, (re) => re))) : undefined;
  }

  /** The Taylor coefficients in one argument, each as its two parts. With `isFree` that may leave the real axis. */
  private taylorIn(index: number, isFree: boolean): TaylorKernel {
    const { name } = this.record;
    return {
      name: `${name} in argument ${index}${isFree ? "" : " on the axis"}`,
      enclose: (R, length, ...parts) => {
        const C = new ComplexArithmetic(R, true);
        // A hair's width shows whether the point lies on a cut.
        const points = zonesOf(parts);
        if (isFree && holdsZero(points[index].im))
          this.enclose(C, ...points.with(index, C.widen(points[index], -R.bits)));
        const args = points.map((z, j) => (j === index ? [z, C.one] : [z]));
        const S = taylor(this.functions, zones(this.functions, C), length / 2);
        return S.P.coefficients(S.call(name, ...args)).flatMap((c) => C.box(c));
      },
      exact: (A, length, ...parts) =>
        this.onAxis(A, parts, (reals) => {
          const S = taylor(this.functions, A, length / 2);
          const coefficients = S.call(name, ...reals.map((x, j) => (j === index ? [x, A.int(1)] : [x])));
          return S.P.coefficients(coefficients).flatMap((c) => [c, A.int(0)]);
        }) ?? PARTS.map((part) => A.call(partName(name, part), ...parts)),
    };
  }

  private series<T>(part: Part, { A, F, P }: Taylor<T>, parts: readonly Series<T>[]): Series<T> | undefined {
    const varies = inPairs(parts, (x, y) => x.length + y.length > 2);
    const index = varies.indexOf(true);
    if (index !== varies.lastIndexOf(true)) return undefined;
    const [x, y] = parts.slice(2 * index);
    const kernel = this.taylorIn(index, y.length > 1);
    const coefficients = inPairs(
      A.coefficients(kernel, 2 * P.length, ...parts.map(([c]) => c)),
      (re, im) => ({ re, im }),
    );
    const z = tabulate(Math.max(x.length, y.length), (j) => ({ re: x[j] ?? F.zero, im: y[j] ?? F.zero }));
    return series(complex<T>(F), P.length)
      .compose(coefficients, z)
      .map((c) => c[part]);
  }

  /** The Taylor series around the limit of the one argument that varies, with Cauchy's estimate for the rest. */
  private regularExpansion(E: ComplexFrame, args: readonly ComplexExpansion[]): ComplexExpansion | undefined {
    const { K, order } = E.frame;
    const constants = args.map((z) => E.constantOf(z));
    const index = constants.indexOf(undefined);
    const near = index === constants.lastIndexOf(undefined) ? E.nearLimit(args[index]) : undefined;
    if (!near) return undefined;
    const point = constants.flatMap((c) => c ?? near.limit);
    const C = new ComplexArithmetic(K.coarse, true);
    const centres = zonesOf(point.map((c) => K.rough(c)));
    for (const radius of CAUCHY_RADII) {
      const values = unless(NO_ENCLOSURE, () =>
        this.enclose(C, ...centres.with(index, C.widen(centres[index], radius))),
      );
      if (!values) continue;
      const coefficients = inPairs(
        K.coefficients(this.taylorIn(index, true), 2 * order, ...point),
        (re, im) => E.constant(re, im),
      );
      return E.series(coefficients, near.step, log2Most(values) + 1 - order * radius, radius - 1);
    }
    return undefined;
  }

  /** Each part is the mean of the function and its mirror image, which move no further than the function does. */
  private disc(part: Part, { R, A }: Discs, parts: readonly Disc[]): Disc {
    const C = new ComplexArithmetic(R, true);
    const args = inPairs(parts, (x, y) => zoneOfDiscs(C, x, y));
    const [re, im] = PARTS.map((each) =>
      A.call(partName(this.record.name, each), ...parts.map((x) => x.centre)),
    );
    const centre = part === "re" ? re : im;
    if (args.length > 1) return disc(centre, log2Most(C.sub(this.enclose(C, ...args), zone(re, im))));
    // With its tangent, the growth of one gamma function can cancel that of another.
    const [values, slopes] = taylor(this.functions, zones(this.functions, C), 2).call(this.record.name, [
      args[0],
      C.one,
    ]);
    const [s, t] = parts.map(tangentOf);
    const reach = log2Of(args[0].radius);
    const bend = boundOfSum(
      boundOfProduct(log2Most(slopes), boundOfSum(s.bend, t.bend)),
      boundOfProduct(log2Reach(slopes), reach),
    );
    const spread = Math.min(log2Most(C.sub(values, zone(re, im))), boundOfProduct(log2Most(slopes), reach));
    return withTangent(
      disc(centre, spread),
      C.box(C.mul(centreOf(slopes), zone(s.slope, t.slope)))[PARTS.indexOf(part)],
      bend,
    );
  }

  recordOf(part: Part): FunctionRecord {
    const { record, enclose } = this;
    const name = partName(record.name, part);
    return {
      name,
      parameters: "…",
      definition: `A part of ${record.name}`,
      exponentialOrder: record.exponentialOrder ?? 2,
      enclose: (R, ...parts) => sampleOf(record.name, enclose, R, parts)[PARTS.indexOf(part)],
      exact: (K, ...parts) =>
        this.onAxis(K, parts, (reals) => K.mul(K.int(Number(part === "re")), K.call(record.name, ...reals))),
      series: (S, ...parts) => this.series(part, S, parts),
      // Poles and cuts lie where an argument is real.
      singularities(...parts) {
        const [reals, imaginaries] = [0, 1].map((side) => parts.filter((_, j) => j % 2 === side));
        if (record.complex?.has === "no singularity" && parts.slice(2).every(isClosed)) return [];
        const onAxis = imaginaries.some((y, j) => isNought(y) && !isClosed(reals[j]));
        return [...imaginaries.map(branchPointAt), ...(onAxis ? record.singularities(...reals) : [])];
      },
      expansion: (frame, ...parts) => {
        const [E, args] = [new ComplexFrame(frame), inPairs(parts, (re, im) => ({ re, im }))];
        const found = record.complex?.expansion?.(E, ...args) ?? this.regularExpansion(E, args);
        return (
          found?.[part] ??
          fail("unsupported", `${record.name} has no known expansion in these complex arguments`)
        );
      },
      disc: (D, ...parts) => this.disc(part, D, parts),
    };
  }
}

const PARTS: readonly Part[] = ["re", "im"];

/** The records of the two parts of a function, if it has a complex enclosure. */
export function partRecords(functions: Records<FunctionRecord>, record: FunctionRecord): FunctionRecord[] {
  const kernel = record.complex?.enclose && new Kernel(functions, record, record.complex.enclose);
  return kernel ? PARTS.map((part) => kernel.recordOf(part)) : [];
}
