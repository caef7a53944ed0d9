import { fail, NO_ENCLOSURE, unless } from "../../../base/index.js";

import type { Choice, Instruction, Loop, Machine, Operation, Program } from "./code.js";
import type { Meter } from "./meter.js";

export function undecidedTest(): never {
  return fail("undecided", "the two sides of a comparison cannot be told apart");
}

export function actionOf<T>(
  machine: Machine<T>,
  meter: Meter,
  operation: Operation,
): (...operands: T[]) => T {
  const { routine, isAlwaysRun } = operation;
  return routine && isAlwaysRun ? routine(machine, meter) : machine.step(operation, meter);
}

/** A program, ready to run on one machine. */
export class Runner<T> {
  /** As the last run left them. A branch that it did not take keeps older values, or none. */
  readonly registers: (T | undefined)[];
  readonly meter: Meter;
  private readonly values: T[];
  private readonly program: Program;
  private readonly machine: Machine<T>;

  private readonly main: () => void;
  private turns = 0;

  constructor(program: Program, machine: Machine<T>, meter: Meter) {
    this.program = program;
    this.machine = machine;
    this.meter = meter;
    this.registers = this.values = Array<T>(program.registers);
    this.main = this.sequence(program.instructions);
  }

  run(inputs: readonly T[]): T {
    for (let i = 0; i < inputs.length; i++) this.values[i] = inputs[i];
    this.turns = 0;
    this.main();
    return this.values[this.program.result];
  }

  private sequence(instructions: readonly Instruction[]): () => void {
    const actions = instructions.map((instruction) => this.action(instruction));
    return () => {
      this.meter.spend(actions.length);
      for (let i = 0; i < actions.length; i++) actions[i]();
    };
  }

  private action(instruction: Instruction): () => unknown {
    if (instruction.does === "choose") return this.choice(instruction);
    if (instruction.does === "loop") return this.loop(instruction);
    const { values, machine } = this;
    const { target, operands } = instruction;
    const [a, b] = operands;
    const f: (...args: T[]) => T =
      instruction.does === "step" ? actionOf(machine, this.meter, instruction) : machine.compare(instruction);
    if (instruction.does === "step" && instruction.isConstant) {
      let value: T | undefined;
      return () => (values[target] = value ??= f(...operands.map((operand) => values[operand])));
    }
    if (operands.length === 1) return () => (values[target] = f(values[a]));
    if (operands.length === 2) return () => (values[target] = f(values[a], values[b]));
    return () => (values[target] = f(...operands.map((operand) => values[operand])));
  }

  private choice({ target, test, ifTrue, ifFalse }: Choice): () => void {
    const { values, machine } = this;
    const [yes, no] = [ifTrue, ifFalse].map(({ instructions, result }) => {
      const run = this.sequence(instructions);
      return () => (run(), values[result]);
    });
    return () => {
      const holds = machine.integerOf(values[test]);
      // A fault in a branch that may not be taken is not certain.
      const both = (): T | undefined => unless(NO_ENCLOSURE, () => machine.join?.(values[test], yes(), no()));
      values[target] = holds === undefined ? (both() ?? undecidedTest()) : holds ? yes() : no();
    };
  }

  private loop({ carried, initial, test, body, next }: Loop): () => void {
    const { values, machine, program } = this;
    const [runTest, runBody] = [this.sequence(test.instructions), this.sequence(body)];
    const pending: T[] = [];
    function carry(sources: readonly number[]): void {
      for (let i = 0; i < sources.length; i++) pending[i] = values[sources[i]];
      for (let i = 0; i < sources.length; i++) values[carried[i]] = pending[i];
    }
    return () => {
      for (carry(initial), runTest(); machine.integerOf(values[test.result]) ?? undecidedTest(); runTest()) {
        if (++this.turns > program.iterations)
          fail("unsupported", `a loop did not end within ${program.iterations} iterations`);

        runBody();
        carry(next);
      }
    };
  }
}
