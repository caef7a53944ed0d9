import type { Enclosure } from "../number/arithmetic.js";
import type { Ratio } from "../number/ratio.js";

export type Infix = "+" | "-" | "*" | "/" | "^";

export type BinderName = "sum" | "product" | "integral" | "limit" | "seqlimit" | "derivative" | "root";

interface Node<Kind> {
  readonly kind: Kind;
  /** The sub-trees that are evaluated in the same scope. A walk needs to know no more of a kind than this. */
  readonly args: readonly Tree[];
}

/** A sum, limit or the like: `variable` is bound in `body` only, and `args` are the arguments after it. */
export interface Binder extends Node<"binder"> {
  readonly name: BinderName;
  readonly body: Tree;
  readonly variable: string;
}

/** A function of the table by its main name. A constant is a function of no arguments. */
export interface Call extends Node<"call"> {
  readonly name: string;
}

/** What no text spells: a constant that the engine has derived, or a user's callback applied to `args`. */
export interface External extends Node<"external"> {
  /** Stands for it in messages. */
  readonly label: string;
  readonly enclose: Enclosure;
}

export type Tree =
  | (Node<"number"> & { readonly value: Ratio })
  | (Node<"variable"> & { readonly name: string })
  /** Only as a bound or a limit point, perhaps negated. */
  | Node<"infinity">
  | (Node<"operation"> & { readonly operator: Infix | "negate" })
  | Call
  | Binder
  | External;
