import { type Frame, NeedsMoreTerms } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import { isRealPair } from "../../algebra/complex/pairs.js";
import type { ComplexReadings, Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import { zones } from "../../algebra/complex/zones.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { traitsOf } from "../../functions/traits.js";
import { binder, INFINITY, number } from "../../language/build.js";
import { applyNode } from "../../language/compile.js";
import { type Binder, integerIn, isCall, operandsOf, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ComplexArithmetic, log2Least, type Zone, zone } from "../../number/complex/arithmetic.js";
import { pi } from "../../number/constants.js";
import { int, ZERO } from "../../number/ratio.js";
import { analyse } from "../core/analysis.js";
import type { Lambda } from "../core/context.js";
import { analyticSeries, analyticValue, complexFactors, holomorphicBody } from "./holomorphic.js";
import { integrateTree } from "./path.js";
import type { Splitter } from "./splitter.js";

/** log₂ of the half-widths that are tried for a square around an essential singularity. */
const SQUARES = [0, -1, -2, -4, -8, -16];
/** The highest order of a zero that a divisor may have there. */
const MAX_ZERO_ORDER = 8;

function notIsolated(): never {
  return fail(
    "unsupported",
    "a residue needs an isolated singularity, but a branch point, a cut or a pile of poles may lie at the point",
  );
}

/** The operand whose zeros are poles of the node. */
function divisorOf(node: Tree): Tree | undefined {
  const [base, exponent] = operandsOf(node, "^");
  return base && (integerIn(exponent) ?? 0n) < 0n ? base : operandsOf(node, "/")[1];
}

/** What kind of singularities a node can add to those of its operands. */
function kindOf(node: Tree): ComplexReadings["has"] | "arithmetic" {
  const [base, exponent] = operandsOf(node, "^");
  if (base)
    return integerIn(exponent) !== undefined ? "arithmetic" : isClosed(base) ? "no singularity" : undefined;
  if (!isCall(node)) return "arithmetic";
  return node.args.slice(1).every(isClosed) ? traitsOf(node).complex?.has : undefined;
}

/** A function around a point. */
class Germ {
  private readonly splitter: Splitter;
  private readonly f: Lambda;
  private readonly point: Pair;
  /** The parts that have an essential singularity there. */
  private readonly essential = new Set<Tree>();

  constructor(splitter: Splitter, f: Lambda, point: Pair) {
    this.splitter = splitter;
    this.f = f;
    this.point = point;
    for (const node of nodesOf(f.body)) if (!isClosed(node)) this.classify(node);
  }

  get isMeromorphic(): boolean {
    return !this.essential.has(this.f.body);
  }

  private at(name: "limit" | "derivative", tree: Tree, last: number): Pair | undefined {
    const { splitter, f, point } = this;
    return unless(["diverges"], () =>
      splitter.pairOf(binder(name, tree, f.variable, splitter.treeOf(point), number(last))),
    );
  }

  /** Refuses a node at which the point is not seen to be isolated. Operands come first. */
  private classify(node: Tree): void {
    const { splitter, essential } = this;
    const kind = kindOf(node);
    const varying = node.args.filter((arg) => !isClosed(arg));
    const limits =
      kind === "arithmetic"
        ? []
        : node.args.map((arg) => (essential.has(arg) ? undefined : this.at("limit", arg, 1)));
    if (limits.includes(undefined) || varying.some((arg) => essential.has(arg))) essential.add(node);
    const divisor = divisorOf(node);
    if (divisor && complexFactors(divisor).some((factor) => essential.has(factor))) notIsolated();
    if (kind === "arithmetic" || kind === "no singularity") return;
    if (essential.has(node)) notIsolated();
    if (kind === "only poles") return;
    const C = new ComplexArithmetic(splitter.K.coarse.withBits(256), true);
    const near = (limits as Pair[]).map((z, j) =>
      C.widen(splitter.zoneOf(z, C.R), isClosed(node.args[j]) ? -Infinity : -200),
    );
    if (!unless(NO_ENCLOSURE, () => applyNode(zones(FUNCTIONS, C), node, near))) notIsolated();
  }

  /** f at point + 1/t, as t grows. */
  private outwards(): Pair {
    const { splitter, f, point } = this;
    const { P } = splitter;
    const name = splitter.freshName("t");
    const z = P.add(point, P.div(P.int(1), splitter.variable(name)));
    return splitter.within(name, { ends: [number(2 ** 30), INFINITY] }, () =>
      splitter.pairOf(f.body, [f.variable], [z]),
    );
  }

  /** The Laurent series of a meromorphic function is its expansion along any ray. */
  fromExpansion(): Pair {
    const { context, K, P } = this.splitter;
    const wanted = context.S.monomial(1);
    const conclude = (_: Frame, { terms, rest }: Expansion): Constant => {
      if (rest && context.S.compare(rest.scale, wanted) >= 0) throw new NeedsMoreTerms();
      return terms.find((term) => term.scale === wanted)?.coefficient ?? K.zero;
    };
    const [re, im] = P.parts(this.outwards()).map((part) =>
      K.toTree(analyse(context, context.fold(part), "reals", conclude).conclusion),
    );
    context.ledger.record("Laurent series", "proven");
    return P.of(re, im);
  }

  /** Whether a tree is analytic in a disc around the point, and has no zero there but perhaps at the point. */
  private vanishesOnlyAtPoint(R: Arithmetic, tree: Tree, disc: Zone): boolean {
    for (let order = 0; order <= MAX_ZERO_ORDER; order++) {
      const coefficient = analyticSeries(R, tree, disc, order + 1)?.[order];
      if (!coefficient || log2Least(coefficient) > -Infinity) return coefficient !== undefined;
      const derivative = this.at("derivative", tree, order);
      if (!derivative || !this.splitter.P.parts(derivative).every(isNought)) return false;
    }
    return false;
  }

  private isAloneWithin(log2Radius: number): boolean {
    const { splitter, f, point } = this;
    const R = splitter.K.coarse.withBits(128);
    const disc = new ComplexArithmetic(R).widen(splitter.zoneOf(point, R), log2Radius);
    return nodesOf(f.body).every((node) => {
      const [kind, divisor] = [kindOf(node), divisorOf(node)];
      if (isClosed(node) || kind === "no singularity") return true;
      if (kind !== "arithmetic") return analyticValue(R, node, disc) !== undefined;
      return !divisor || complexFactors(divisor).every((factor) => this.vanishesOnlyAtPoint(R, factor, disc));
    });
  }

  /** The integral round a square in which the point is the only singularity. */
  fromContour(): Pair {
    const { splitter, f, point } = this;
    const size =
      SQUARES.find((log2) => this.isAloneWithin(log2 + 0.55)) ??
      fail("unsupported", "cannot rule out other singularities next to the point");
    const corners = (R: Arithmetic): Zone[] => {
      const C = new ComplexArithmetic(R);
      const offsets = [
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
        [1, 1],
      ].map(([x, y]) => zone(R.scale(int(x), size), R.scale(int(y), size)));
      return offsets.map((offset) => C.add(splitter.zoneOf(point, R), offset));
    };
    splitter.context.ledger.record("Gauss–Legendre round the point, with a remainder bound", "proven");
    const residue = (C: ComplexArithmetic): Zone =>
      C.div(integrateTree(C, f.body, corners), zone(ZERO, C.R.scale(pi(C.R), 1)));
    return splitter.pairFrom("residue(…)", residue, isRealPair(this.outwards()));
  }
}

export function solveResidue(splitter: Splitter, node: Binder): Pair {
  const body =
    holomorphicBody(splitter, node) ??
    fail("unsupported", "a residue needs an analytic function, with no sum or integral of its variable");
  const germ = new Germ(splitter, { body, variable: node.variable }, splitter.pairOf(node.args[0]));
  return (germ.isMeromorphic && unless(["unsupported"], () => germ.fromExpansion())) || germ.fromContour();
}
