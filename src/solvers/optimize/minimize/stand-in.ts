// Runs the caller's f in a field other than the one that it was written for.
import { catching, NO_ENCLOSURE, TendstoError } from "../../../base/index.js";
import { series } from "../../../field/series.js";
import type { ElementaryField, RealField, Series } from "../../../field/types.js";
import { mapUnary } from "../../../field/unary.js";
import { isBelow } from "../../../methods/common/ordered.js";

/** f does something that the stand-in field cannot follow. */
export class CannotFollow extends Error {}

/**
 * A value that only its own field can open. Any other use of it throws, where a bare series would slip
 * through `Math.cos`, `<` or another field's methods and give wrong derivatives in silence.
 */
class Sealed<W> {
  readonly content: W;

  constructor(content: W) {
    this.content = content;
  }

  static {
    const refuse = (): never => {
      throw new CannotFollow();
    };
    Object.setPrototypeOf(this.prototype, new Proxy({}, { get: refuse }));
  }
}

/** f as the search sees it: on a list of values, in a field. */
export type Cost = (x: readonly unknown[], F: unknown) => unknown;

/** Runs f over W, and gives `undefined` outside its domain. `lift` takes in the constants that f has captured. */
function runner<T, W>(
  f: Cost,
  W: ElementaryField<W>,
  lift: (constant: T) => W,
  extras: (open: (x: unknown) => W, seal: (x: W) => Sealed<W>) => object,
): (x: readonly W[]) => W | undefined {
  const open = (x: unknown): W => (x instanceof Sealed ? x.content : lift(x as T));
  const seal = (x: W): Sealed<W> => new Sealed(x);
  const binary = (name: "add" | "sub" | "mul" | "div" | "pow") => (x: unknown, y: unknown) =>
    seal(W[name](open(x), open(y)));
  const field = Object.freeze({
    ...mapUnary((name) => (x: unknown) => seal(W[name](open(x)))),
    ...{ name: W.name, digits: W.digits, zero: seal(W.zero), one: seal(W.one) },
    ...{ add: binary("add"), sub: binary("sub"), mul: binary("mul"), div: binary("div"), pow: binary("pow") },
    from: (value: string) => seal(W.from(value)),
    fromRatio: (num: bigint, den: bigint) => seal(W.fromRatio(num, den)),
    neg: (x: unknown) => seal(W.neg(open(x))),
    pi: () => seal(W.pi()),
    ...extras(open, seal),
  });
  return (x) => {
    try {
      const value = catching(NO_ENCLOSURE, () => f(x.map(seal), field));
      return value instanceof TendstoError ? undefined : open(value);
    } catch {
      // An error of the caller's own comes again when f runs in its own field, and is thrown from there.
      throw new CannotFollow();
    }
  };
}

/** Runs f on power series over W. Comparisons see the constant term, so f may have branches. */
export function onSeries<T, W>(
  f: Cost,
  W: RealField<W>,
  raise: (constant: T) => W,
): (x: readonly Series<W>[], length: number) => Series<W> | undefined {
  const runners = [1, 2, 3].map((length) => {
    const S = series(W, length);
    return runner<T, Series<W>>(
      f,
      S,
      (constant) => [raise(constant)],
      (open, seal) => ({
        compare: (x: unknown, y: unknown) => W.compare(open(x)[0], open(y)[0]),
        equals: (x: unknown, y: unknown) => W.equals(open(x)[0], open(y)[0]),
        isZero: (x: unknown) => W.isZero(open(x)[0]),
        log2Abs: (x: unknown) => W.log2Abs(open(x)[0]),
        abs: (x: unknown) => seal(isBelow(W, open(x)[0], W.zero) ? S.neg(open(x)) : open(x)),
      }),
    );
  });
  return (x, length) => runners[length - 1](x);
}

/** Runs f in the more precise field W, which also serves the special functions. */
export function onWiderField<T, W>(
  f: Cost,
  W: RealField<W>,
  raise: (constant: T) => W,
): (x: readonly W[]) => W | undefined {
  return runner(f, W, raise, (open, seal) => ({
    rounding: W.rounding,
    compare: (x: unknown, y: unknown) => W.compare(open(x), open(y)),
    equals: (x: unknown, y: unknown) => W.equals(open(x), open(y)),
    isZero: (x: unknown) => W.isZero(open(x)),
    log2Abs: (x: unknown) => W.log2Abs(open(x)),
    abs: (x: unknown) => seal(W.abs(open(x))),
    floor: (x: unknown) => seal(W.floor(open(x))),
    atan2: (y: unknown, x: unknown) => seal(W.atan2(open(y), open(x))),
    nthroot: (x: unknown, n: number) => seal(W.nthroot(open(x), n)),
    toRatio: (x: unknown) => W.toRatio(open(x)),
    toBall: (x: unknown, bits: number) => W.toBall(open(x), bits),
    fromBall: (x: Parameters<typeof W.fromBall>[0]) => seal(W.fromBall(x)),
  }));
}
