import { type Disc, variableDisc } from "../../algebra/disc.js";
import { discs } from "../../algebra/discs.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import { UNBOUNDED, type UpperBound } from "../../number/bound.js";
import { log2Upper, type Real } from "../../number/real.js";
import type { Context } from "./context.js";

/** Bounds a tree over discs of the complex plane, which shows where no pole, branch point or kink is near. */
export class DiscBound {
  /** Some part has no rigorous bound, so that the bounds are estimates. */
  isGuess = false;
  private readonly context: Context;
  private readonly tree: Tree;
  private readonly compiled = new Map<number, (x: Disc) => Disc>();

  constructor(context: Context, tree: Tree) {
    this.context = context;
    this.tree = tree;
  }

  /** A bound on the modulus, which is infinite unless the tree is analytic in the disc. */
  height(centre: Real, radius: Real, extraBits = 0): UpperBound {
    const bits = 64 * Math.ceil(1.2 + (Math.max(0, log2Upper(centre) - log2Upper(radius)) + extraBits) / 64);
    const f = this.compiled.get(bits) ?? this.compile(bits);
    const value = unless([...NO_ENCLOSURE, "diverges"], () => f(variableDisc(centre, log2Upper(radius))));
    return value?.height ?? UNBOUNDED;
  }

  private compile(bits: number): (x: Disc) => Disc {
    const R = this.context.K.coarse.withBits(bits);
    const D = discs(FUNCTIONS, R, this.context.reals(R), () => (this.isGuess = true));
    const f = compile(D, this.tree);
    this.compiled.set(bits, f);
    return f;
  }
}
