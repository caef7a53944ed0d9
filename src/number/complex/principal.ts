// The other elementary functions, in terms of those few. The cuts and their closed sides are those of mpmath and Arb.
import { pi } from "../constants.js";
import { type ComplexArithmetic, type ComplexEnclosure, type Zone, zone } from "./arithmetic.js";
import {
  complexCos,
  complexCosh,
  complexExp,
  complexLog,
  complexPow,
  complexSin,
  complexSinh,
  complexSqrt,
} from "./elementary.js";

type Primitive = "exp" | "log" | "sqrt" | "sin" | "cos" | "sinh" | "cosh";

/** What the formulas need: it may be arithmetic on zones, or an algebra of trees. */
export interface PrincipalAlgebra<T> {
  int(n: number): T;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
  pow(x: T, y: T): T;
  call(name: Primitive | "i" | "pi", ...args: T[]): T;
}

type Formula = <T>(A: PrincipalAlgebra<T>, z: T) => T;

/** −i·f(iz), which turns a circular function into its hyperbolic twin, and back. */
function turned(f: Formula): Formula {
  return (A, z) => A.div(f(A, A.mul(A.call("i"), z)), A.call("i"));
}

/** Two roots, since the root of a product would lose the side of the cut. */
function rootsOf<T>(A: PrincipalAlgebra<T>, x: T, y: T): T {
  return A.mul(A.call("sqrt", x), A.call("sqrt", y));
}

const asin: Formula = (A, z) => {
  const side = rootsOf(A, A.sub(A.int(1), z), A.add(A.int(1), z));
  return A.div(A.call("log", A.add(A.mul(A.call("i"), z), side)), A.call("i"));
};

const atanh: Formula = (A, z) =>
  A.div(A.sub(A.call("log", A.add(A.int(1), z)), A.call("log", A.sub(A.int(1), z))), A.int(2));

export const PRINCIPAL = {
  asin,
  atanh,
  atan: turned(atanh),
  asinh: turned(asin),
  acos: (A, z) => A.sub(A.div(A.call("pi"), A.int(2)), asin(A, z)),
  acosh(A, z) {
    const [above, below] = [A.add(z, A.int(1)), A.sub(z, A.int(1))].map((w) =>
      A.call("sqrt", A.div(w, A.int(2))),
    );
    return A.mul(A.int(2), A.call("log", A.add(above, below)));
  },
  tan: (A, z) => A.div(A.call("sin", z), A.call("cos", z)),
  tanh: (A, z) => A.div(A.call("sinh", z), A.call("cosh", z)),
  cbrt: (A, z) => A.pow(z, A.div(A.int(1), A.int(3))),
  expm1: (A, z) => A.sub(A.call("exp", z), A.int(1)),
  log1p: (A, z) => A.call("log", A.add(A.int(1), z)),
} satisfies Record<string, Formula>;

export const PRIMITIVES: Readonly<Record<Primitive, ComplexEnclosure>> = {
  exp: complexExp,
  log: complexLog,
  sqrt: complexSqrt,
  sin: complexSin,
  cos: complexCos,
  sinh: complexSinh,
  cosh: complexCosh,
};

/** The formulas' algebra on zones. */
export function onZones(C: ComplexArithmetic): PrincipalAlgebra<Zone> {
  return {
    int: (n) => C.int(n),
    add: (z, w) => C.add(z, w),
    sub: (z, w) => C.sub(z, w),
    mul: (z, w) => C.mul(z, w),
    div: (z, w) => C.div(z, w),
    pow: (z, w) => complexPow(C, z, w),
    call: (name, z) => (name === "i" ? C.i : name === "pi" ? zone(pi(C.R)) : PRIMITIVES[name](C, z)),
  };
}
