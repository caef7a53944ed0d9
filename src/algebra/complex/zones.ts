import {
  type ComplexArithmetic,
  isRealZone,
  log2Least,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexPow } from "../../number/complex/elementary.js";
import type { Records, Scalars } from "../scalars.js";
import { noSeries } from "../taylor.js";
import { type AtComplex, notComplex } from "./readings.js";

/** Trees as complex enclosures. */
export function zones(functions: Records<AtComplex>, C: ComplexArithmetic): Scalars<Zone> {
  const { R } = C;
  const A: Scalars<Zone> = {
    number: ({ num, den }) => zone(R.fromRatio(num, den)),
    int: (n) => C.int(n),
    add: (z, w) => C.add(z, w),
    sub: (z, w) => C.sub(z, w),
    mul: (z, w) => C.mul(z, w),
    div: (z, w) => C.div(z, w),
    neg: (z) => C.neg(z),
    pow: (z, w) => complexPow(C, z, w),
    call(name, ...args) {
      const { complex, enclose } = functions.get(name);
      const value = complex?.formula?.(A, ...args) ?? complex?.enclose?.(C, ...args);
      return (
        value ?? (args.every(isRealZone) ? zone(enclose(R, ...args.map((z) => z.re))) : notComplex(name))
      );
    },
    external: (node, args) => (args.length ? notComplex(node.label) : zone(node.enclose(R))),
    binder: (node) => notComplex(`a nested ${node.name}`),
    integerOf: (z) => C.integerOf(z),
    isZero: (z) => C.isZero(z),
    side: () => noSeries("a function with a kink"),
    log2Lower: log2Least,
    coefficients: (kernel, length, ...args) => kernel.onZones?.(C, length, ...args) ?? noSeries(kernel.name),
    check: () => R.budget.check(),
  };
  return A;
}
