import { external, variable } from "../../language/build.js";
import { ratioIn, type Tree } from "../../language/tree.js";
import { isClosed, mapOperands, substitute } from "../../language/walk.js";
import { isRatio, type Real } from "../../number/real.js";

/** A formula as plain data, which can be copied to another thread. */
export interface Portable {
  /** With a placeholder for each constant part. */
  readonly body: Tree;
  readonly constants: readonly Real[];
  /** The precision of the constants, and so the most at which the formula is of use. */
  readonly bits: number;
}

/** No text can spell this name. */
function placeholder(index: number): string {
  return `#${index}`;
}

function isSameBall(x: Real, y: Real): boolean {
  if (isRatio(x) || isRatio(y) || x.ends || y.ends) return false;
  const isSameMid = x.mid.mantissa === y.mid.mantissa && x.mid.exponent === y.mid.exponent;
  return isSameMid && x.radius.lead === y.radius.lead && x.radius.size === y.radius.size;
}

/** For a tree with no sampled part. `enclose` gives a closed tree to `bits`. */
export function toPortable(tree: Tree, bits: number, enclose: (closed: Tree) => Real): Portable {
  const constants: Real[] = [];
  function strip(node: Tree): Tree {
    if (ratioIn(node)) return node;
    if (!isClosed(node)) return mapOperands(node, strip);
    const value = enclose(node);
    // Equal parts keep one placeholder, so that equal sub-trees are still evaluated once.
    const index = constants.findIndex((known) => isSameBall(known, value));
    return variable(placeholder(index < 0 ? constants.push(value) - 1 : index));
  }
  const body = strip(tree);
  return { body, constants, bits: constants.length > 0 ? bits : Infinity };
}

export function fromPortable({ body, constants }: Portable): Tree {
  return constants.reduce<Tree>((tree, value, index) => {
    const label = placeholder(index);
    const part = external(label, (R) => R.round(value));
    return substitute(tree, label, part);
  }, body);
}
