// A solver only samples the right side, and would step over exp(-1e9*(t - 1/3)^2) or a narrow max(0, …). But such a
// pulse lies where a divisor or the argument of some function is small, and the tree shows the arguments. One more component, whose
// slope has a complex singularity beside each such place, makes the control of the step size close in on it.
import type { Singularity } from "../../algebra/singularity.js";
import { float64 } from "../../field/float64.js";
import { FUNCTIONS } from "../../functions/table.js";
import { call, minus, number, over, plus, productOfTrees, times } from "../../language/build.js";
import { isCall, operandsOf, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf } from "../../language/walk.js";
import { treesIn } from "../formulas/trees.js";

/** A higher power than this can make a pulse whose flanks are too low to see. */
const TAME_POWER = 8;

const square = (x: Tree): Tree => times(x, x);
/** Positive, with complex zeros beside each place where x comes within `size` of 0. */
const near = (x: Tree, size = number(1)): Tree => plus(number(1), square(over(x, size)));

/** Positive trees whose zeros lie beside whatever this node may hide. A kink or a jump has no size but `finest`. */
function markers(node: Tree, finest: Tree): Tree[] {
  const [[base, exponent], [, divisor]] = [operandsOf(node, "^"), operandsOf(node, "/")];
  if (divisor) return [square(divisor)];
  if (base && !isClosed(exponent)) return [near(exponent)];
  if (base) {
    const [power] = treesIn(float64, [exponent], []).values([]);
    const steep = Math.abs(power) > TAME_POWER ? [near(times(exponent, minus(square(base), number(1))))] : [];
    return power < 0 ? [square(base), ...steep] : steep;
  }
  if (!isCall(node)) return [];
  const record = FUNCTIONS.get(node.name);
  const edges = record.singularities(...node.args).filter(({ kind }) => kind === "kink" || kind === "step");
  const vanishing = ({ argument, values }: Singularity): Tree =>
    values === "zero" ? argument : call("sin", times(call("pi"), argument));
  if (edges.length > 0) return edges.map((edge) => near(vanishing(edge), finest));
  // A wave is no smaller far out than near 0.
  return record.wave === "sinusoid" || record.wave === "periodic"
    ? []
    : node.args.map((argument) => near(argument));
}

/** The slope of the extra component over a range of this length; `undefined` if nothing can hide. */
export function sentinelFor(slopes: readonly Tree[], span: Tree, digits: number): Tree | undefined {
  const finest = number({ num: 1n, den: 10n ** BigInt(digits) });
  const factors = slopes
    .flatMap((slope) => nodesOf(slope).flatMap((node) => markers(node, finest)))
    .filter((tree) => !isClosed(tree));
  return factors.length > 0 ? over(call("log", productOfTrees(factors)), span) : undefined;
}
