// What to watch in a run, for the inputs at which code goes wrong.
import type { Context } from "../../../engine/core/context.js";
import { singularitiesOf } from "../../../functions/traits.js";
import { variable } from "../../../language/build.js";
import { isCall, operatorOf } from "../../../language/tree.js";
import { FLOAT64, type Format, fitsIn, largestFloat, leastNormalOf } from "../formats.js";
import { IN_DOUBLES } from "../program/builder.js";
import { operationsOf, type Program, type Step } from "../program/code.js";
import { doubleNear, floatMachine } from "../program/floats.js";
import { programOfTree } from "../program/from-tree.js";
import { Meter } from "../program/meter.js";
import { Runner } from "../program/run.js";

/** Reads the registers after a run. */
type Reading = (registers: (register: number) => number) => number;

export interface Gauges {
  /** Each has a new value wherever something happens: a zero, a switch, an overflow. */
  readonly states: readonly Reading[];
  /** Each falls towards 0 as a sum cancels, even one that keeps its sign. */
  readonly depths: readonly Reading[];
}

/** Tells apart NaN, and by sign the infinite, normal and subnormal numbers and 0. */
function classOf(format: Format): (x: number) => number {
  const narrow = fitsIn(format, FLOAT64) ? format : FLOAT64;
  const [least, most] = [leastNormalOf(narrow), largestFloat(narrow)];
  return (x) => Math.sign(x) * (Math.abs(x) < least ? 1 : Math.abs(x) <= most ? 2 : 3);
}

/** Which side a call is on of each of its poles, branch points, kinks and steps. */
function singularStates(context: Context, { node, operands }: Step): Reading[] {
  if (!isCall(node) || operands.length === 0) return [];
  const names = operands.map((_, i) => `x${i}`);
  return singularitiesOf({ ...node, args: names.map(variable) }).map(({ argument, values }) => {
    const program = programOfTree(argument, names, IN_DOUBLES);
    const runner = new Runner(program, floatMachine(context), new Meter(context.K.coarse.budget));
    return (registers) => {
      const x = doubleNear(runner.run(operands.map(registers)));
      return values === "zero" ? Math.sign(x) : Math.floor(values === "integers" ? x : Math.min(x, 0));
    };
  });
}

/** The gauges of a program, those nearest its result first. */
export function gaugesOf(context: Context, program: Program): Gauges {
  const [states, depths]: Reading[][] = [[], []];
  for (const operation of [...operationsOf(program.instructions)].reverse()) {
    const { target, operands } = operation;
    if (operation.does === "compare") states.push((registers) => registers(target));
    if (operation.does === "compare" || operation.isConstant) continue;
    const kindOf = classOf(operation.format);
    states.push((registers) => kindOf(registers(target)), ...singularStates(context, operation));
    if (operatorOf(operation.node) === "+" || operatorOf(operation.node) === "-")
      depths.push((registers) => Math.abs(registers(target) / registers(operands[0])));
  }
  // A program that is only a variable has no step, and a choice is none either.
  states.push((registers) => Math.sign(registers(program.result)));
  return { states, depths };
}
