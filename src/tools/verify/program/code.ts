// Floating-point code, into which formulas, scripts and FPCore are all translated. Values live in numbered
// registers, the inputs in the first. Only the registers that a loop carries are written in more than one place.
import { type ComparisonName, COMPARISONS } from "../../../language/conditions.js";
import type { Tree } from "../../../language/tree.js";
import type { Format } from "../formats.js";
import type { RoundingDirection } from "../rounding.js";
import type { Meter } from "./meter.js";

/** How the result of an operation is rounded. */
export interface RoundingContext {
  readonly format: Format;
  readonly rounding: RoundingDirection;
}

/** An operation with one rounding. */
export interface Operation extends RoundingContext {
  /** What it does, in exact arithmetic, to its operands. The node's own operands play no part. */
  readonly node: Tree;
  readonly arity: number;
  /** Its source text. */
  describe(): string;
  /** What it does in doubles, where the node does not say. */
  readonly native?: (...args: number[]) => number;
  /** For a sum or a recurrence: the loop that a program would run in its place. */
  readonly routine?: <T>(machine: Machine<T>, meter: Meter) => (...operands: T[]) => T;
  /** Whether every machine runs that loop. Otherwise the engine finds the true value. */
  readonly isAlwaysRun?: boolean;
}

export interface Step extends Operation {
  readonly does: "step";
  readonly target: number;
  readonly operands: readonly number[];
  /** Whether it depends on no input and no loop. */
  readonly isConstant: boolean;
}

export type Relation = ComparisonName;

/** Its value is 1 if the relation holds, else 0. */
export interface Test {
  readonly relation: Relation;
  describe(): string;
}

export interface Compare extends Test {
  readonly does: "compare";
  readonly target: number;
  readonly operands: readonly [number, number];
}

export interface Choice {
  readonly does: "choose";
  readonly target: number;
  readonly test: number;
  readonly ifTrue: CodeBlock;
  readonly ifFalse: CodeBlock;
}

/** `carried` starts as `initial`. While the test holds, the body runs and `carried` becomes `next`. */
export interface Loop {
  readonly does: "loop";
  readonly carried: readonly number[];
  readonly initial: readonly number[];
  readonly test: CodeBlock;
  readonly body: readonly Instruction[];
  readonly next: readonly number[];
}

export type Instruction = Step | Compare | Choice | Loop;

export interface CodeBlock {
  readonly instructions: readonly Instruction[];
  readonly result: number;
}

export interface Program extends CodeBlock {
  readonly registers: number;
  /** The most turns that its loops may take together, in one run. */
  readonly iterations: number;
}

/** A way to run programs: in floats, exactly, or with a bound on the difference. */
export interface Machine<T> {
  step(operation: Operation, meter: Meter): (...operands: T[]) => T;
  compare(test: Test): (x: T, y: T) => T;
  /** The integer that x certainly is. For a test, undefined means that it may go either way. */
  integerOf(x: T): bigint | undefined;
  /** The value of a choice that may go either way. Without this, such a choice is `undecided`. */
  join?(test: T, ifTrue: T, ifFalse: T): T;
}

/** Whether the relation holds where x − y has this sign, or is NaN. */
export function holdsFor(relation: Relation, sign: number): boolean {
  const signs: readonly number[] = COMPARISONS[relation];
  return Number.isNaN(sign) ? relation === "!=" : signs.includes(sign);
}

/** The steps and comparisons, those of branches and loops too. */
export function* operationsOf(instructions: readonly Instruction[]): Generator<Step | Compare> {
  for (const instruction of instructions) {
    if (instruction.does === "choose")
      yield* operationsOf([...instruction.ifTrue.instructions, ...instruction.ifFalse.instructions]);
    else if (instruction.does === "loop")
      yield* operationsOf([...instruction.test.instructions, ...instruction.body]);
    else yield instruction;
  }
}

export function stepsOf(program: Program): Step[] {
  return [...operationsOf(program.instructions)].filter((step) => step.does === "step");
}
