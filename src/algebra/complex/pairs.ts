import { integerPower } from "../../base/index.js";
import { number, variable } from "../../language/build.js";
import { conditional } from "../../language/conditions.js";
import { type Binder, type External, type Infix, integerIn, type Tree } from "../../language/tree.js";
import { freeVariables, isClosed } from "../../language/walk.js";
import { absolute, binomialRow } from "../../number/integer.js";
import { HALF, type Ratio } from "../../number/ratio.js";
import type { Records } from "../scalars.js";
import { type AtComplex, notComplex, type Pair, type PairAlgebra, partName } from "./readings.js";
import { isNought, negatedIn, type Settler, Simplifier } from "./simplifier.js";

/** Up to this, a power is multiplied out: by the binomial theorem, or for a constant by squaring. */
const [MAX_EXPANDED, MAX_SQUARED] = [32n, 1n << 16n];

/**
 * What the problem tells of a real tree. These are hints: a wrong one makes a real function fail where a complex one
 * was needed, and never changes a value.
 */
export interface PairHints extends Settler {
  /** About the least and the greatest value; NaN if not known. */
  range(x: Tree): readonly [number, number];
  /** Whether the tree is an integer wherever it is evaluated. This one must be sure. */
  isWhole(x: Tree): boolean;
  /** The pair for a sum, an integral or the like, given those of its free variables. */
  solve(node: Binder, values: readonly Pair[]): Pair;
}

const NOUGHT_TREE = number(0);

export const isRealPair = (z: Pair): boolean => isNought(z.im) && isNought(z.turn);
export const isClosedPair = (z: Pair): boolean => isClosed(z.re) && isClosed(z.im) && isClosed(z.turn);

/** Trees in real variables, with principal values, as pairs of real trees that the real analysis can read. */
export class Pairs implements PairAlgebra {
  readonly T: Simplifier;
  private readonly functions: Records<AtComplex>;
  private readonly around: PairHints;

  constructor(functions: Records<AtComplex>, around: PairHints) {
    this.T = new Simplifier(around);
    this.functions = functions;
    this.around = around;
  }

  of(re: Tree, im = NOUGHT_TREE, turn = NOUGHT_TREE): Pair {
    const z = { re, im, turn };
    // A constant turn is worked out at once, where it may prove to be a quarter or a half.
    return isNought(turn) || !isClosed(turn) ? z : this.of(...this.parts(z));
  }

  parts({ re, im, turn }: Pair): [re: Tree, im: Tree] {
    if (isNought(turn)) return [re, im];
    const { T } = this;
    const size = negatedIn(turn);
    const [cosine, sine] = ["cos", "sin"].map((name) => T.call(name, size ?? turn));
    return this.product([re, im], [cosine, size ? T.neg(sine) : sine]);
  }

  private product([a, b]: readonly Tree[], [c, d]: readonly Tree[]): [Tree, Tree] {
    const { T } = this;
    return [T.sub(T.mul(a, c), T.mul(b, d)), T.add(T.mul(a, d), T.mul(b, c))];
  }

  conjugate({ re, im, turn }: Pair): Pair {
    return this.of(re, this.T.neg(im), this.T.neg(turn));
  }

  /** About the least value of a real tree; NaN if not known. */
  lowest(x: Tree): number {
    return this.around.range(x)[0];
  }

  /** 1 if the tree is never negative, −1 if never positive, else 0. */
  private side(x: Tree): number {
    const [low, high] = this.around.range(x);
    return low >= 0 ? 1 : high <= 0 ? -1 : 0;
  }

  /** |z| as a power of a tree that is not negative. */
  private sizeOf({ re, im }: Pair): [base: Tree, exponent: Tree] {
    const { T } = this;
    if (!isNought(re) && !isNought(im))
      return [T.add(T.pow(re, T.int(2)), T.pow(im, T.int(2))), T.number(HALF)];
    const x = isNought(im) ? re : im;
    return [T.call("abs", negatedIn(x) ?? x), T.int(1)];
  }

  modulus(z: Pair): Tree {
    const [base, exponent] = this.sizeOf(z);
    return integerIn(exponent) === 1n ? base : this.T.call("sqrt", base);
  }

  /** The same for the base of a power or a logarithm, which fails if the hint is wrong. */
  private baseOf(z: Pair): [base: Tree, exponent: Tree] {
    const x = isNought(z.im) ? z.re : isNought(z.re) ? z.im : undefined;
    const side = x ? this.side(x) : 0;
    return x && side ? [side > 0 ? x : this.T.neg(x), this.T.int(1)] : this.sizeOf(z);
  }

  logModulus(z: Pair): Tree {
    const [base, exponent] = this.baseOf(z);
    return this.T.mul(exponent, this.T.call("log", base));
  }

  /** The principal argument. With `isBase` it may follow a hint, as `baseOf` does. */
  angle(z: Pair, isBase = false): Tree {
    const { T } = this;
    const [x, y] = this.parts(z);
    if (!isNought(x) && !isNought(y)) return T.call("atan2", y, x);
    const along = isNought(y) ? x : y;
    const hint = isBase && isNought(z.turn) ? this.side(along) : 0;
    const sign = hint ? T.int(hint) : T.call("sign", along);
    const quarter = T.div(T.call("pi"), T.int(2));
    return T.mul(quarter, isNought(y) ? T.mul(sign, T.sub(sign, T.int(1))) : sign);
  }

  number(value: Ratio): Pair {
    return this.of(number(value));
  }

  int(n: number | bigint): Pair {
    return this.of(number(n));
  }

  private asWritten(operator: Infix, z: Pair, w: Pair): Pair | undefined {
    return isRealPair(z) && isRealPair(w) ? this.of(this.T.operation(operator, z.re, w.re)) : undefined;
  }

  add(z: Pair, w: Pair): Pair {
    const { T } = this;
    if (z.turn === w.turn) return this.of(T.add(z.re, w.re), T.add(z.im, w.im), z.turn);
    const [[a, b], [c, d]] = [this.parts(z), this.parts(w)];
    return this.of(T.add(a, c), T.add(b, d));
  }

  sub(z: Pair, w: Pair): Pair {
    return this.asWritten("-", z, w) ?? this.add(z, this.neg(w));
  }

  neg({ re, im, turn }: Pair): Pair {
    return this.of(this.T.neg(re), this.T.neg(im), turn);
  }

  mul(z: Pair, w: Pair): Pair {
    return (
      this.asWritten("*", z, w) ??
      this.of(...this.product([z.re, z.im], [w.re, w.im]), this.T.add(z.turn, w.turn))
    );
  }

  div(z: Pair, w: Pair): Pair {
    const { T } = this;
    if (isNought(w.re) && !isNought(w.im))
      return this.div(this.of(z.im, T.neg(z.re), z.turn), this.of(w.im, NOUGHT_TREE, w.turn));
    const [above, below] = isNought(w.im)
      ? [[z.re, z.im], w.re]
      : [this.product([z.re, z.im], [w.re, T.neg(w.im)]), this.sizeOf(w)[0]];
    return (
      this.asWritten("/", z, w) ??
      this.of(T.div(above[0], below), T.div(above[1], below), T.sub(z.turn, w.turn))
    );
  }

  private wholePower(z: Pair, n: bigint): Pair | undefined {
    const { T } = this;
    const turn = T.mul(T.int(n), z.turn);
    if (isNought(z.im)) return this.of(T.pow(z.re, T.int(n)), NOUGHT_TREE, turn);
    if (isClosedPair(z) && absolute(n) <= MAX_SQUARED)
      return integerPower(
        { one: this.int(1), mul: (x, y) => this.mul(x, y), div: (x, y) => this.div(x, y) },
        z,
        n,
      );
    if (absolute(n) > MAX_EXPANDED) return undefined;
    const count = Number(absolute(n));
    const parts = [NOUGHT_TREE, NOUGHT_TREE];
    binomialRow(count).forEach((choose, k) => {
      const term = T.mul(T.pow(z.re, T.int(count - k)), T.pow(n < 0n ? T.neg(z.im) : z.im, T.int(k)));
      parts[k % 2] = T.add(parts[k % 2], T.mul(T.int(k & 2 ? -choose : choose), term));
    });
    const below =
      n < 0n ? T.pow(T.add(T.pow(z.re, T.int(2)), T.pow(z.im, T.int(2))), T.int(count)) : T.int(1);
    return this.of(T.div(parts[0], below), T.div(parts[1], below), turn);
  }

  pow(z: Pair, w: Pair): Pair {
    const { T } = this;
    const n = this.integerOf(w);
    const isReal = isRealPair(z) && isRealPair(w) && (this.around.isWhole(w.re) || this.side(z.re) > 0);
    const simple = isReal ? this.asWritten("^", z, w) : n === undefined ? undefined : this.wholePower(z, n);
    if (simple) return simple;
    const [a, b] = this.parts(w);
    if (isRealPair(z) && isNought(z.re)) return this.of(isNought(a) ? T.call("log", z.re) : T.pow(z.re, a));
    // An integer power does not depend on the branch, and so keeps the turn whole.
    const isWhole = isNought(b) && this.around.isWhole(a);
    const [base, exponent] = isWhole ? this.sizeOf(z) : this.baseOf(z);
    const angle = isWhole ? T.add(this.angle(this.of(z.re, z.im)), z.turn) : this.angle(z, true);
    const size = T.mul(T.pow(base, T.mul(exponent, a)), T.call("exp", T.neg(T.mul(b, angle))));
    // Where a term of a sum has the base 0, its size is 0 and its turn must not lack a value.
    const isDiscrete = freeVariables(base).some((name) => this.around.isWhole(variable(name)));
    const mayVanish = !isNought(a) && isDiscrete && !(this.lowest(base) > 0);
    const guarded = mayVanish ? T.add(base, T.sub(T.int(1), T.call("sign", T.call("abs", base)))) : base;
    const twist = isNought(b) ? b : T.mul(T.mul(b, exponent), T.call("log", guarded));
    return this.of(size, NOUGHT_TREE, T.add(T.mul(a, angle), twist));
  }

  call(name: string, ...args: Pair[]): Pair {
    const { complex } = this.functions.get(name);
    const trees = args.map((z) => z.re);
    if (args.every(isRealPair)) {
      const sides = complex?.realWhere?.(...trees).map((x) => this.side(this.T.settled(x))) ?? [];
      // The parts of a kernel are of less use to the analysis than the real function, which may well serve.
      const least = complex?.formula || complex?.split ? 1 : 0;
      if (sides.every((side) => side >= least)) return this.of(this.T.call(name, ...trees));
    }
    const value = complex?.split?.(this, ...args) ?? complex?.formula?.(this, ...args);
    return value ?? (complex?.enclose ? this.byKernel(name, ...args) : notComplex(name));
  }

  /** `value` wherever z is not 0, and `atZero` there. */
  apartFromZero(z: Pair, atZero: Pair, value: () => Pair): Pair {
    const [size] = this.sizeOf(z);
    if (this.lowest(size) > 0) return value();
    return isNought(size) ? atZero : this.choose(this.T.call("==", size, NOUGHT_TREE), atZero, value());
  }

  /** A conditional, part by part. */
  choose(condition: Tree, taken: Pair, otherwise: Pair): Pair {
    const [re, im] = this.parts(taken).map((part, j) => {
      const other = this.parts(otherwise)[j];
      return isNought(part) && isNought(other) ? part : this.T.settled(conditional(condition, part, other));
    });
    return this.of(re, im);
  }

  /** A function as the two parts of its complex enclosure. */
  byKernel(name: string, ...args: Pair[]): Pair {
    const parts = args.flatMap((z) => this.parts(z));
    // One form for z and its conjugate, unless it may lie on a cut.
    const isOffCut = isClosed(parts[1]) || this.lowest(parts[0]) > 0;
    if (args.length === 1 && isOffCut && negatedIn(parts[1]))
      return this.conjugate(this.byKernel(name, this.conjugate(args[0])));
    return this.of(this.T.call(partName(name, "re"), ...parts), this.T.call(partName(name, "im"), ...parts));
  }

  external(node: External, args: readonly Pair[]): Pair {
    return args.every(isRealPair)
      ? this.of(
          this.T.external(
            node,
            args.map((z) => z.re),
          ),
        )
      : notComplex(node.label);
  }

  binder(node: Binder, values: readonly Pair[]): Pair {
    return this.around.solve(node, values);
  }

  integerOf(z: Pair): bigint | undefined {
    return isRealPair(z) ? integerIn(z.re) : undefined;
  }
}
