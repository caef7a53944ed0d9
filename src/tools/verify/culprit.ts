import { unless } from "../../base/index.js";
import type { Context } from "../../engine/core/context.js";
import { applyNode } from "../../language/compile.js";
import { print } from "../../language/text/print.js";
import { isBinder, isVariable, operatorOf, type Tree } from "../../language/tree.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { exactly, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { isSharp, log2Ulps, nearest, ulpsBetween } from "./doubles.js";
import { DOUBLES, type FloatProgram, type Inputs } from "./run.js";
import { withInputs } from "./truth.js";

/** The operation at which the error grew most, on its way to the result. */
export interface Culprit {
  readonly operation: string;
  readonly cause:
    "cancellation" | "sensitivity" | "rounding" | "accumulation" | "overflow" | "underflow" | "domain";
  /** Of the 53 bits of a double. */
  readonly bitsLost: number;
}

/** One operation, as the program ran it and as it truly is. */
interface Step {
  readonly node: Tree;
  readonly operands: readonly Step[];
  readonly computed: number;
  readonly truth: Real;
}

/** The last of these outlasts any cancellation between doubles. */
const PRECISIONS = [256, 2400];
const DOUBLE_BITS = 53;
const SMALLEST_NORMAL = 2 ** -1022;

function trace(context: Context, R: Arithmetic, program: FloatProgram, node: Tree, inputs: Inputs): Step {
  if (isVariable(node) || isBinder(node)) {
    const computed = program.run(node, inputs);
    return { node, operands: [], computed, truth: context.computation(withInputs(node, inputs))(R) };
  }
  const steps = node.args.map((operand) => trace(context, R, program, operand, inputs));
  const inputsSeen = steps.map((step) => step.computed);
  const computed = applyNode(DOUBLES, node, inputsSeen);
  const truths = steps.map((step) => step.truth);
  return {
    node,
    operands: steps,
    computed,
    truth: applyNode(context.reals(R), node, truths),
  };
}

/** The wrong bits of a step: none if it is correctly rounded, all if it left the range of doubles. */
function wrongBits(R: Arithmetic, { computed, truth }: Step): number {
  if (holdsZero(truth)) return computed === 0 ? 0 : DOUBLE_BITS;
  if (!Number.isFinite(computed)) return DOUBLE_BITS;
  const underflow = Math.log2(SMALLEST_NORMAL) - log2Upper(truth);
  const bits = log2Ulps(ulpsBetween(R, computed, truth)) + 1 + Math.max(0, underflow);
  return Math.min(DOUBLE_BITS, Math.max(0, bits));
}

/** The operand whose error alone would move the step furthest. */
function worstOperand(context: Context, R: Arithmetic, step: Step): Step | undefined {
  const effects = step.operands.map((operand) => {
    if (!Number.isFinite(operand.computed)) return Infinity;
    const args = step.operands.map((other) => (other === operand ? exactly(other.computed) : other.truth));
    const moved = unless(["undefined", "complex", "undecided", "invalid", "unsupported"], () =>
      applyNode(context.reals(R), step.node, args),
    );
    return moved ? log2Upper(R.sub(moved, step.truth)) : Infinity;
  });
  return step.operands[effects.indexOf(Math.max(...effects))];
}

function causeOf({ node, computed, truth, operands }: Step, inherited: boolean): Culprit["cause"] {
  if (!holdsZero(truth) && Math.abs(nearest(truth)) < SMALLEST_NORMAL && Math.abs(computed) < SMALLEST_NORMAL)
    return "underflow";
  if (!Number.isFinite(nearest(truth))) return "overflow";
  if (isBinder(node)) return "accumulation";
  if (!Number.isFinite(computed) && operands.every((step) => Number.isFinite(step.computed))) return "domain";
  if (operatorOf(node) === "+" || operatorOf(node) === "-") return "cancellation";
  return inherited ? "sensitivity" : "rounding";
}

/** Follows the largest error from the result down to its source. Undefined if no operation lost a whole bit. */
export function culpritOf(
  context: Context,
  program: FloatProgram,
  tree: Tree,
  inputs: Inputs,
): Culprit | undefined {
  for (const bits of PRECISIONS) {
    const R = context.K.coarse.withBits(bits);
    const failures = ["undecided", "unsupported", "undefined", "complex", "timeout"] as const;
    const root = unless(failures, () => trace(context, R, program, tree, inputs));
    if (root && (bits === PRECISIONS.at(-1) || isSharp(R, root.truth, 8)))
      return unless(failures, () => steepestStep(context, R, root));
  }
  return undefined;
}

function steepestStep(context: Context, R: Arithmetic, root: Step): Culprit | undefined {
  let worst: Culprit | undefined;
  let [step, mostLost]: [Step | undefined, number] = [root, 1];
  // A step cannot be blamed for more than survives in those after it.
  for (let surviving = DOUBLE_BITS; step;) {
    const source = worstOperand(context, R, step);
    surviving = Math.min(surviving, wrongBits(R, step));
    const lost = surviving - (source ? wrongBits(R, source) : 0);
    if (lost >= mostLost) {
      const isInherited =
        source !== undefined &&
        Number.isFinite(source.computed) &&
        !holdsZero(R.sub(exactly(source.computed), source.truth));
      worst = { operation: print(step.node), cause: causeOf(step, isInherited), bitsLost: Math.round(lost) };
      mostLost = lost;
    }
    step = source;
  }
  return worst;
}
