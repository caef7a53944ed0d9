import type { Tree } from "../language/tree.js";

/** A function fails to be analytic, if at all, only where some `argument` takes one of its `values`. */
export type Singularity = {
  readonly argument: Tree;
  readonly values: "zero" | "integers" | "integers up to 0";
} & (
  | { readonly kind: "pole" | "branch point" }
  /** Between its steps the function is a constant integer. */
  | { readonly kind: "step" }
  /** The function equals one tree where the argument is below 0, and another from there on. They meet, unless it may jump. */
  | { readonly kind: "kink"; readonly below: Tree; readonly above: Tree; readonly mayJump?: boolean }
);

export const ENTIRE = (): Singularity[] => [];

/** Any point where the function is unbounded, and its enclosure therefore refuses a ball. */
export function poleAt(argument: Tree, values: Singularity["values"] = "zero"): Singularity {
  return { kind: "pole", argument, values };
}

export function branchPointAt(argument: Tree): Singularity {
  return { kind: "branch point", argument, values: "zero" };
}

export function stepAt(argument: Tree, values: Singularity["values"] = "zero"): Singularity {
  return { kind: "step", argument, values };
}

export function kinkAt(argument: Tree, below: Tree, above: Tree): Singularity {
  return { kind: "kink", argument, values: "zero", below, above };
}
