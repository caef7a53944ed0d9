import type { UnaryName } from "../field/types.js";
import type { Enclosure } from "../number/arithmetic.js";
import type { Ratio } from "../number/ratio.js";

export type ConstantName = "pi" | "e" | "euler" | "catalan" | "phi";

export type FunctionName =
  | UnaryName
  | "nthroot"
  | "log10"
  | "log2"
  | "abs"
  | "sign"
  | "floor"
  | "ceil"
  | "min"
  | "max"
  | "factorial"
  | "doublefactorial"
  | "binomial"
  | "gamma"
  | "lgamma"
  | "digamma"
  | "harmonic"
  | "zeta"
  | "erf"
  | "erfc"
  | "polylog"
  | "lerchphi";

export type Infix = "+" | "-" | "*" | "/" | "^";

export type BinderName = "sum" | "product" | "integral" | "limit" | "seqlimit" | "derivative" | "root";

/** A sum, limit or the like: `variable` is bound in `body` only, and `args` are the arguments after it. */
export interface Binder {
  readonly kind: "binder";
  readonly name: BinderName;
  readonly body: Tree;
  readonly variable: string;
  readonly args: readonly Tree[];
}

export interface Call {
  readonly kind: "call";
  readonly name: FunctionName;
  /** `log` and `zeta` take one or two; `min` and `max` always two. */
  readonly args: readonly Tree[];
}

/** What no text spells: a constant that the engine has derived, or a user's callback applied to `args`. */
export interface External {
  readonly kind: "external";
  /** Stands for it in messages. */
  readonly label: string;
  readonly enclose: Enclosure;
  readonly args: readonly Tree[];
}

export type Tree =
  | { readonly kind: "number"; readonly value: Ratio }
  | { readonly kind: "constant"; readonly name: ConstantName }
  /** Only as a bound or a limit point, perhaps negated. */
  | { readonly kind: "infinity" }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "negate"; readonly operand: Tree }
  | { readonly kind: "binary"; readonly operator: Infix; readonly left: Tree; readonly right: Tree }
  | Call
  | Binder
  | External;
