import { fail, unless } from "../../base/index.js";
import { call, number, operation } from "../../language/build.js";
import type { Algebra } from "../../language/compile.js";
import {
  type Binder,
  type External,
  type Infix,
  integerIn,
  operatorOf,
  ratioIn,
  type Tree,
} from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import { negateRatio, printRatio, type Ratio } from "../../number/ratio.js";
import type { Constants } from "../exact/constants.js";

/** Splitting copies operands, so a deep nest of complex functions can grow past use. */
const MAX_NODES = 30_000;
/** A constant with more nodes than this becomes a single one. */
const MAX_CONSTANT_NODES = 24;

/** How closed trees are worked out. */
export interface Settler {
  readonly K: Constants;
  fold(tree: Tree): Tree;
}

export const isNought = (x: Tree): boolean => integerIn(x) === 0n;

/** The x of −x, or of a negative number. */
export function negatedIn(tree: Tree): Tree | undefined {
  const value = ratioIn(tree);
  return value
    ? value.num < 0n
      ? number(negateRatio(value))
      : undefined
    : operatorOf(tree) === "negate"
      ? tree.args[0]
      : undefined;
}

/**
 * Builds real trees with their constants worked out, their signs in front, and no part that is plainly 0. Equal trees
 * are the same object, so that the parts of a number and its conjugate cancel.
 */
export class Simplifier implements Algebra<Tree> {
  private readonly settler: Settler;
  private readonly known = new Map<string, Tree>();
  private readonly facts = new Map<Tree, { readonly id: number; readonly size: number }>();

  constructor(settler: Settler) {
    this.settler = settler;
  }

  private factsOf(tree: Tree): { readonly id: number; readonly size: number } {
    let facts = this.facts.get(tree);
    if (!facts) {
      const size = tree.args.reduce((total, operand) => total + this.factsOf(operand).size, 1);
      this.facts.set(tree, (facts = { id: this.facts.size, size }));
    }
    return facts;
  }

  /** The node, or an equal one that was made before. */
  node(label: string, tree: Tree): Tree {
    const keyOf = (operand: Tree): string | number => {
      const value = ratioIn(operand);
      return value ? `#${printRatio(value)}` : this.factsOf(operand).id;
    };
    const key = `${label} ${tree.args.map(keyOf).join()}`;
    let made = this.known.get(key);
    if (!made) this.known.set(key, (made = this.settled(tree)));
    return made;
  }

  settled(tree: Tree): Tree {
    const { K } = this.settler;
    const folded = isClosed(tree) ? this.settler.fold(tree) : tree;
    const { size } = this.factsOf(folded);
    if (size > MAX_NODES) fail("unsupported", "its real and imaginary parts are too long to write out");
    const short =
      isClosed(folded) &&
      size > MAX_CONSTANT_NODES &&
      unless(["undecided", "unsupported"], () => K.toTree(K.evaluate(folded)));
    return short || folded;
  }

  number(value: Ratio): Tree {
    return number(value);
  }

  int(n: number | bigint): Tree {
    return number(n);
  }

  /** The operation as it is written, so that it has a value at the same points. */
  operation(operator: Infix | "negate", ...args: Tree[]): Tree {
    return this.node(operator, operation(operator, ...args));
  }

  add(x: Tree, y: Tree): Tree {
    if (isNought(x) || isNought(y)) return isNought(x) ? y : x;
    const [left, right] = [negatedIn(x), negatedIn(y)];
    if (left === y || right === x) return number(0);
    if (left && right) return this.neg(this.add(left, right));
    return right
      ? this.operation("-", x, right)
      : left
        ? this.operation("-", y, left)
        : this.operation("+", x, y);
  }

  sub(x: Tree, y: Tree): Tree {
    return this.add(x, this.neg(y));
  }

  neg(x: Tree): Tree {
    return negatedIn(x) ?? this.operation("negate", x);
  }

  private signed(operator: "*" | "/", x: Tree, y: Tree): Tree {
    const [left, right] = [negatedIn(x), negatedIn(y)];
    const [a, b] = [left ?? x, right ?? y];
    const isFirst =
      operator === "/" || isClosed(a) || (!isClosed(b) && this.factsOf(a).id < this.factsOf(b).id);
    const size =
      integerIn(b) === 1n
        ? a
        : integerIn(a) === 1n && operator === "*"
          ? b
          : isFirst
            ? this.operation(operator, a, b)
            : this.operation(operator, b, a);
    return Boolean(left) === Boolean(right) ? size : this.neg(size);
  }

  mul(x: Tree, y: Tree): Tree {
    return isNought(x) || isNought(y) ? number(0) : this.signed("*", x, y);
  }

  div(x: Tree, y: Tree): Tree {
    return isNought(x) && !isNought(y) ? x : this.signed("/", x, y);
  }

  pow(x: Tree, y: Tree): Tree {
    const [n, size] = [integerIn(y), negatedIn(x)];
    if (n === 0n || n === 1n) return n ? x : number(1);
    if (n === undefined || !size) return this.operation("^", x, y);
    return n % 2n ? this.neg(this.pow(size, y)) : this.pow(size, y);
  }

  call(name: string, ...args: Tree[]): Tree {
    return this.node(name, call(name, ...args));
  }

  external(node: External, args: readonly Tree[]): Tree {
    return args.length ? { ...node, args } : node;
  }

  binder(node: Binder): Tree {
    return this.settled(node);
  }

  integerOf(x: Tree): bigint | undefined {
    return integerIn(x);
  }
}
