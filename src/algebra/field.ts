import { fail } from "../base/error.js";
import { integerPower } from "../base/generic.js";
import { throughBalls } from "../field/through-balls.js";
import type { Field, OrderedField, RealField, UnaryName } from "../field/types.js";
import { UNARY } from "../field/unary.js";
import type { Algebra } from "../language/algebra.js";
import { derived } from "./derived.js";
import { CONSTANTS, FUNCTIONS } from "./functions.js";

/** Trees in any field, each operation rounded as that field rounds it. What the field lacks is an error. */
export function inField<T>(F: Field<T> | OrderedField<T> | RealField<T>): Algebra<T> {
  const lacks = (what: string): never => fail("unsupported", `${F.name} has no ${what}`);
  const functions: Partial<RealField<T>> = F;
  const A: Algebra<T> = {
    number: ({ num, den }) => F.fromRatio(num, den),
    constant(name) {
      if ("toBall" in F) return throughBalls(F, CONSTANTS[name]);
      return (
        (name === "pi" ? functions.pi?.() : name === "e" ? functions.exp?.(F.one) : undefined) ?? lacks(name)
      );
    },
    add: (x, y) => F.add(x, y),
    sub: (x, y) => F.sub(x, y),
    mul: (x, y) => F.mul(x, y),
    div: (x, y) => F.div(x, y),
    neg: (x) => F.neg(x),
    pow(x, y) {
      if ("toBall" in F) return F.pow(x, y);
      const n = A.integerOf(y);
      return n === undefined ? (functions.pow?.(x, y) ?? lacks("fractional powers")) : integerPower(F, x, n);
    },
    call(name, args) {
      const own =
        args.length === 1 &&
        (name in UNARY || name === "abs" || name === "floor") &&
        functions[name as UnaryName];
      if (own) return own(args[0]);
      if ("toBall" in F) return throughBalls(F, FUNCTIONS[name], ...args);
      return (name in UNARY ? undefined : derived(A, name, args)) ?? lacks(name);
    },
    external: (node) => lacks(node.label),
    binder: (node) => fail("unsupported", `a ${node.name} needs evaluate, not a single field`),
    integerOf(x) {
      const size = Math.round(2 ** F.log2Abs(x));
      const n =
        size < 2 ** 24 ? [size, -size].find((candidate) => F.equals(x, F.from(candidate))) : undefined;
      return n === undefined ? undefined : BigInt(n);
    },
  };
  return A;
}
