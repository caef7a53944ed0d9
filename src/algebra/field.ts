import { fail, integerPower } from "../base/index.js";
import type { Field, OrderedField, RealField, UnaryName } from "../field/types.js";
import type { Algebra } from "../language/compile.js";
import { runRecurrence } from "../language/recursion.js";
import { isRecursiveCall } from "../language/tree.js";
import type { ComplexEnclosure } from "../number/complex/arithmetic.js";
import { applyIn, type SpecialField } from "../special/in-field.js";
import type { AtComplex } from "./complex/readings.js";
import { zones } from "./complex/zones.js";
import type { Records } from "./scalars.js";

/** Trees in any field, each operation rounded as that field rounds it. What the field lacks is an error. */
export function inField<T>(
  functions: Records<AtComplex & { readonly isFieldMethod?: boolean }>,
  F: Field<T> | OrderedField<T> | RealField<T>,
): Algebra<T> {
  const lacks = (what: string): never => fail("unsupported", `${F.name} has no ${what}`);
  const methods: Partial<RealField<T>> = F;
  const A: Algebra<T> = {
    number: ({ num, den }) => F.fromRatio(num, den),
    int: (n) => F.from(n),
    add: (x, y) => F.add(x, y),
    sub: (x, y) => F.sub(x, y),
    mul: (x, y) => F.mul(x, y),
    div: (x, y) => F.div(x, y),
    neg: (x) => F.neg(x),
    pow(x, y) {
      if ("toBall" in F) return F.pow(x, y);
      const n = A.integerOf(y);
      return n === undefined ? (methods.pow?.(x, y) ?? lacks("fractional powers")) : integerPower(F, x, n);
    },
    call(name, ...args) {
      const { enclose, formula, isFieldMethod } = functions.get(name);
      const isOwn = isFieldMethod && args.length <= 1;
      const own = isOwn && methods[name as UnaryName];
      if (own) return own(args[0]);
      if (name === "i" && "i" in F) return F.i as T;
      const onZones: ComplexEnclosure = (C, ...points) => zones(functions, C).call(name, ...points);
      if ("toBall" in F || ("parts" in F && "exp" in F))
        return applyIn(F as SpecialField<T>, name, [enclose, onZones], ...args);
      return (isOwn ? undefined : formula?.(A, ...args)) ?? lacks(name);
    },
    external: (node) => lacks(node.label),
    binder: (node, values) =>
      isRecursiveCall(node)
        ? runRecurrence(A, node, values)
        : fail("unsupported", `a ${node.name} needs evaluate, not a single field`),
    integerOf(x) {
      const size = Math.round(2 ** F.log2Abs(x));
      const n =
        size < 2 ** 24 ? [size, -size].find((candidate) => F.equals(x, F.from(candidate))) : undefined;
      return n === undefined ? undefined : BigInt(n);
    },
  };
  return A;
}
