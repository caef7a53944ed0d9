import {
  type Budget,
  catching,
  fail,
  NO_ENCLOSURE,
  tabulate,
  TendstoError,
  unless,
} from "../../base/index.js";
import { external, number } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { Binder, External, Tree } from "../../language/tree.js";
import { Arithmetic, type Enclosure } from "../../number/arithmetic.js";
import { toRatio } from "../../number/dyadic.js";
import { pow } from "../../number/exponential.js";
import type { Ratio } from "../../number/ratio.js";
import * as Q from "../../number/ratio.js";
import { accuracy, estimate, isExact, isRatio, log2Lower, log2Upper, type Real } from "../../number/real.js";
import { keepingBest } from "../../number/remembered.js";
import { holdsZero, signOf } from "../../number/sign.js";
import { formatBound } from "../../number/text.js";
import { type Records, sideOf, type TaylorKernel } from "../scalars.js";
import { applyExactly, type AtConstants, enclosedCall } from "./calls.js";
import type { Atom, Constant } from "./constant.js";
import * as C from "./constant.js";
import { exactPower, multiplyConstants } from "./powers.js";
import type { AtomTraits, ConstantRing } from "./ring.js";

/** With numbers more extreme than 2^±this about, a difference may hide below any precision worth trying. */
const MAX_SPREAD = 8000;

/** A constant is taken as 0 only after 1000 digits, or after a pass so slow that the next would take over a second. */
const PURSUIT_BITS = 3400;
const PURSUIT_SECONDS = 0.25;

const cannotTell = (): never => fail("undecided", "a coefficient cannot be told from 0");

const SMALLEST = 8;
const SMALL_INTEGERS: (Constant | undefined)[] = [];

/**
 * The exact constants of one request: rationals, roots, π, logarithms and exponentials in a normal form,
 * and everything else as opaque atoms. Questions that the form leaves open are put to balls.
 */
export class Constants implements ConstantRing {
  readonly zero = C.ZERO_CONSTANT;
  readonly one = this.int(1);
  readonly coarse: Arithmetic;
  /** How often the analysis has taken something as true that it could not show. No refusal is sure after that. */
  assumptions = 0;
  /** What it took as true, in sentences that go on from "assumes". */
  readonly assumed = new Set<string>();
  /** log₂ of a bound on the constants that were taken as 0. */
  largestAssumedZero = -Infinity;
  /** The bits at which such a constant is given up on, before allowing for extreme numbers. */
  readonly zeroBits: number;
  /** The largest `spreadOf` among the constants of the problem. */
  spread = 0;
  /** The same for the terms of each sum or integral, which only a constant that seems to be 0 calls for. */
  readonly hiddenSpreads: (() => number)[] = [];
  private readonly functions: Records<AtConstants>;
  private knownPi: Constant | undefined;
  private readonly atoms = new Map<string | object, Atom>();
  private readonly sizes = new Map<Atom, number>();
  private readonly knownZeros = new Set<string>();
  private readonly pursuits = new Map<string, Real>();
  private readonly enclosures = new WeakMap<Constant, Real>();
  private readonly behindTrees = new WeakMap<Enclosure, Constant>();

  constructor(functions: Records<AtConstants>, budget: Budget, zeroBits: number) {
    this.functions = functions;
    this.coarse = new Arithmetic(64, budget);
    this.zeroBits = zeroBits;
  }

  /** The atom known by `key`, made from `traits` on first use. */
  atom(key: string | object, traits: () => Omit<Atom, "id">): Atom {
    let atom = this.atoms.get(key);
    if (!atom) {
      const { sign, spread, power, integer, exponentOf, logarithmOf, sum, isFitted } = traits();
      atom = { id: this.atoms.size, sign, spread, power, integer, exponentOf, logarithmOf, sum, isFitted };
      this.atoms.set(key, atom);
    }
    return atom;
  }

  /**
   * An atom for a number that can only be enclosed, computed from `inputs`. Unless its sign is given, it is
   * enclosed at once, so that an undefined one fails here.
   */
  opaque(
    key: string | object,
    compute: (R: Arithmetic) => Real,
    inputs: readonly Constant[] = [],
    traits: AtomTraits = {},
  ): Constant {
    return C.atomConstant(
      this.atom(key, () => {
        const value = keepingBest((R) => compute(R.guarded(16)));
        let spread = traits.spread ?? 0;
        for (let i = 0; i < inputs.length; i++) spread = Math.max(spread, this.spreadOf(inputs[i]));
        return {
          sign: traits.sign ?? signOf(this.refine(value, spread, () => true)),
          spread,
          power: (R, exponent) => (exponent.num === exponent.den ? value(R) : pow(R, value(R), exponent)),
          logarithmOf: traits.logarithmOf,
          sum: traits.sum,
          isFitted: traits.isFitted,
        };
      }),
    );
  }

  /** How extreme the numbers in x are. A large or tiny one can hide a difference a few times as deep. */
  spreadOf({ terms }: Constant): number {
    let spread = 0;
    for (let i = 0; i < terms.length; i++) {
      const { coefficient, factors } = terms[i];
      spread = Math.max(spread, Q.ratioBits(coefficient));
      for (let j = 0; j < factors.length; j++) {
        const atom = factors[j][0];
        const exponent = factors[j][1];
        const size = atom.sign === undefined ? 0 : Math.abs(this.sizeOfPower(atom, exponent));
        spread = Math.max(spread, atom.spread ?? 0, Q.ratioBits(exponent), size);
      }
    }
    return spread;
  }

  private sizeOfPower(atom: Atom, exponent: Ratio): number {
    const size = this.modestSize(atom, exponent);
    if (!Number.isNaN(size)) return size;
    return (
      unless(["undecided", "unsupported"], () => log2Upper(atom.power(this.coarse, exponent))) ?? Infinity
    );
  }

  /** Does work at a sample or a trial point, whose numbers are none of the problem's own. */
  aside<T>(work: () => T): T {
    const [spread, count] = [this.spread, this.hiddenSpreads.length];
    const result = work();
    [this.spread, this.hiddenSpreads.length] = [spread, count];
    return result;
  }

  /** The precision past which a ball that still holds 0, or straddles a pole, is given up on. */
  giveUpBits(spread = this.spread): number {
    return this.zeroBits + 4 * Math.min(spread, MAX_SPREAD);
  }

  /** Evaluates at rising precision until `isEnough`, or the last attempt. */
  refine(
    compute: (R: Arithmetic) => Real,
    spread: number | (() => number),
    isEnough: (value: Real) => boolean,
  ): Real {
    for (let R = this.coarse, limit = Infinity; ; R = R.withBits(Math.min(3 * R.bits, limit))) {
      const value = catching(["undecided"], () => compute(R));
      if (!(value instanceof TendstoError) && (R.bits >= limit || isEnough(value))) return value;
      if (R.bits >= limit) throw value;
      if (limit === Infinity) limit = this.giveUpBits(typeof spread === "number" ? spread : spread());
    }
  }

  /** A ball good to a double's accuracy, unless x cannot be told from 0. */
  rough(x: Constant): Real {
    const exact = C.ratioOf(x);
    if (exact) return exact;
    let value = this.enclosures.get(x);
    if (!value) {
      const isEnough = (ball: Real): boolean => accuracy(ball) > 50 || log2Upper(ball) < -(2 ** 40);
      const spread = (): number => Math.max(this.spread, this.spreadOf(x));
      value = this.refine((R) => C.enclose(R, x), spread, isEnough);
      this.enclosures.set(x, value);
    }
    return value;
  }

  estimate(x: Constant): number {
    return estimate(this.rough(x));
  }

  /** log₂ of a bound on |x|. */
  log2Upper(x: Constant): number {
    if (x.terms.length !== 1) return log2Upper(this.rough(x));
    const { coefficient, factors } = x.terms[0];
    let size = Q.log2Ratio(coefficient);
    for (let i = 0; i < factors.length; i++) size += this.modestSize(factors[i][0], factors[i][1]) + 1e-11;
    return Number.isNaN(size) ? log2Upper(this.rough(x)) : size;
  }

  /** log₂ |atom^exponent| to within 10⁻¹¹, from the size of the atom; NaN if either is too extreme for that. */
  private modestSize(atom: Atom, exponent: Ratio): number {
    let size = this.sizes.get(atom);
    if (size === undefined) {
      const value = unless(NO_ENCLOSURE, () => atom.power(this.coarse, Q.ONE));
      size = value && accuracy(value) > 50 && Math.abs(log2Upper(value)) < 64 ? log2Upper(value) : NaN;
      this.sizes.set(atom, size);
    }
    const power = Number(exponent.num) / Number(exponent.den);
    return Math.abs(power) < 64 ? power * size : NaN;
  }

  /** The sign, or undefined if x cannot be told from 0. */
  trySign(x: Constant): number | undefined {
    const { terms } = x;
    if (terms.length === 0 || (this.knownZeros.size > 0 && this.isZero(x))) return 0;
    let common = 0;
    for (let i = 0; i < terms.length; i++) {
      const { coefficient, factors } = terms[i];
      let sign = coefficient.num > 0n ? 1 : -1;
      for (let j = 0; j < factors.length; j++) {
        const own = factors[j][0].sign ?? NaN;
        sign *= factors[j][1].num % 2n ? own : Math.abs(own);
      }
      if (i === 0) common = sign;
      if (sign !== common) return signOf(this.rough(x));
    }
    return common;
  }

  sign(x: Constant): number {
    return this.trySign(x) ?? fail("undecided", "a constant cannot be told from 0");
  }

  side(x: Constant): Constant {
    return this.number(sideOf(this.sign(x)));
  }

  log2Lower(x: Constant): number {
    return this.isZero(x) ? -Infinity : log2Lower(this.rough(x));
  }

  /** The sign, with 0 for a constant that cannot be told from 0. That counts as an assumption. */
  assumedSign(x: Constant): number {
    const sign = this.trySign(x);
    if (sign !== undefined) return sign;
    if (
      Math.max(this.spread, this.spreadOf(x)) > MAX_SPREAD ||
      log2Upper(this.rough(x)) > -this.zeroBits / 8
    ) {
      cannotTell();
    }
    const isFitted = x.terms.some(({ factors }) => factors.some(([atom]) => atom.isFitted));
    const deepSign = isFitted ? 0 : this.pursuedSign(x);
    if (deepSign === 0) this.assumeZero(this.rough(x));
    return deepSign;
  }

  assume(sentence: string): void {
    this.assumptions++;
    this.assumed.add(sentence);
  }

  private assumeZero(value: Real): void {
    this.assumptions++;
    this.largestAssumedZero = Math.max(this.largestAssumedZero, log2Upper(value), -(2 ** 40));
  }

  /** A sum or an integral can come far closer to a simpler value than its written numbers suggest. */
  private pursuedSign(x: Constant): number {
    const key = C.keyOf(x);
    const value = this.pursuits.get(key) ?? this.pursue(x);
    this.pursuits.set(key, value);
    this.enclosures.set(x, value);
    const mayHide = (spread: () => number): boolean => spread() > -log2Upper(value);
    return signOf(value) ?? (this.hiddenSpreads.some(mayHide) ? cannotTell() : 0);
  }

  private pursue(x: Constant): Real {
    const { budget } = this.coarse;
    let value = this.rough(x);
    for (let bits = this.giveUpBits(); bits < PURSUIT_BITS && accuracy(value) < 50;) {
      bits = Math.min(2 * bits, PURSUIT_BITS);
      const began = budget.elapsed();
      const deeper = unless(["undecided", "unsupported"], () => C.enclose(this.coarse.withBits(bits), x));
      value = deeper ?? value;
      if (!deeper || budget.elapsed() - began > PURSUIT_SECONDS) break;
    }
    return value;
  }

  /** Records an identity that the caller has established. */
  declareZero(x: Constant): void {
    this.knownZeros.add(C.keyOf(x)).add(C.keyOf(this.neg(x)));
  }

  isZero(x: Constant): boolean {
    return x.terms.length === 0 || (this.knownZeros.size > 0 && this.knownZeros.has(C.keyOf(x)));
  }

  /** The value of a tree without binders, given those of its free variables. */
  evaluate(tree: Tree, ...point: Constant[]): Constant {
    return compile<Constant>(this, tree)(...point);
  }

  toTree(x: Constant): Tree {
    const exact = C.ratioOf(x);
    if (exact) return number(exact);
    const enclose: Enclosure = (R) => R.round(C.enclose(R.guarded(this.cancellation(x)), x));
    this.behindTrees.set(enclose, x);
    const describe = (): string => this.describe(x);
    return {
      ...external("", enclose),
      get label() {
        return describe();
      },
    };
  }

  /** The bits lost in adding up the terms of x. */
  private cancellation(x: Constant): number {
    if (x.terms.length < 2 || holdsZero(this.rough(x))) return 0;
    return Math.max(...x.terms.map((term) => this.log2Upper({ terms: [term] }))) - this.log2Upper(x);
  }

  /** For messages. */
  describe(x: Constant): string {
    const exact = C.ratioOf(x);
    if (exact && Q.ratioBits(exact) < 100) return Q.printRatio(exact);
    const value = this.rough(x);
    return accuracy(value) > 34
      ? this.coarse.format(value, 10)
      : `(at most ${formatBound(this.coarse, value)})`;
  }

  fromReal(x: Real): Constant {
    if (isRatio(x)) return this.number(Q.ratio(x.num, x.den));
    const isShort = isExact(x) && Math.abs(x.mid.exponent) < C.EXACT_BITS / 4;
    return isShort ? this.number(toRatio(x.mid)) : this.opaque(x, () => x);
  }

  int(n: number | bigint): Constant {
    if (typeof n === "bigint" || n < -SMALLEST || n > SMALLEST) return C.rationalConstant(Q.int(n));
    return (SMALL_INTEGERS[n + SMALLEST] ??= C.rationalConstant(Q.int(n)));
  }

  number(value: Ratio): Constant {
    return C.rationalConstant(value);
  }

  get pi(): Constant {
    return (this.knownPi ??= this.call("pi"));
  }

  add(x: Constant, y: Constant): Constant {
    if (x.terms.length === 0) return y;
    return y.terms.length === 0 ? x : this.bounded(C.addConstants(x, y));
  }

  sub(x: Constant, y: Constant): Constant {
    return this.add(x, this.neg(y));
  }

  neg(x: Constant): Constant {
    return C.scaleConstant(x, Q.MINUS_ONE);
  }

  mul(x: Constant, y: Constant): Constant {
    return this.bounded(multiplyConstants(this, x, y));
  }

  div(x: Constant, y: Constant): Constant {
    const divisor = C.ratioOf(y);
    if (divisor && !this.isZero(y)) return this.bounded(C.scaleConstant(x, Q.invertRatio(divisor)));
    const inverse = this.pow(y, this.int(-1));
    if (y.terms.length > 1 && x.terms.length === y.terms.length) {
      const factor = this.div({ terms: [x.terms[0]] }, { terms: [y.terms[0]] });
      if (this.isZero(this.sub(x, this.mul(factor, y)))) return factor;
    }
    return this.mul(x, inverse);
  }

  pow(x: Constant, y: Constant): Constant {
    return exactPower(this, x, y);
  }

  /** Hides a constant inside an atom once its form has grown too long to work with. */
  private bounded(x: Constant): Constant {
    const { terms } = x;
    let isShort = terms.length <= 48;
    for (let i = 0; isShort && i < terms.length; i++) {
      const { num, den } = terms[i].coefficient;
      isShort = den < CEILING && num < CEILING && num > FLOOR;
    }
    if (isShort) return x;
    this.check();
    return this.opaque(x, (R) => C.enclose(R, x), [x]);
  }

  call(name: string, ...args: Constant[]): Constant {
    this.check();
    return applyExactly(this, name, this.functions.get(name), args);
  }

  /** The value of a function with no attempt to simplify it. */
  enclosed(name: string, ...args: Constant[]): Constant {
    return enclosedCall(this, name, this.functions.get(name), args);
  }

  /** The same for a function that is known to be positive, however far its value underflows. */
  positive(name: string, ...args: Constant[]): Constant {
    return enclosedCall(this, name, this.functions.get(name), args, 1);
  }

  external(node: External, args: readonly Constant[]): Constant {
    const compute = (R: Arithmetic): Real => node.enclose(R, ...args.map((arg) => C.enclose(R, arg)));
    return (
      this.behindTrees.get(node.enclose) ?? this.opaque(args.length ? compute : node.enclose, compute, args)
    );
  }

  binder(node: Binder): never {
    return fail("undecided", `a nested ${node.name} has no exact value`);
  }

  integerOf(x: Constant): bigint | undefined {
    const exact = C.ratioOf(x);
    return exact?.den === 1n ? exact.num : undefined;
  }

  coefficients(kernel: TaylorKernel, length: number, ...args: Constant[]): Constant[] {
    let best: { bits: number; values: Real[] } | undefined;
    const coefficient = (R: Arithmetic, j: number): Real => {
      if (!best || best.bits < R.bits)
        best = { bits: R.bits, values: kernel.enclose(R, length, ...args.map((x) => C.enclose(R, x))) };
      return best.values[j];
    };
    const known = kernel.exact<Constant>(this, length, ...args);
    const key = `${kernel.name}(${args.map(C.keyOf).join()})`;
    return tabulate(length, (j) => known[j] ?? this.opaque(key + j, (R) => coefficient(R, j), args));
  }

  check(): void {
    this.coarse.budget.check();
  }
}

const CEILING = 1n << BigInt(C.EXACT_BITS);
const FLOOR = -CEILING;
