import { type Budget, fail, NO_ENCLOSURE, unless } from "../../../base/index.js";
import type { Choice, Compare, Instruction, Loop, Program, Step } from "./code.js";

/** A way to run programs: in floats, exactly, or with a bound on the difference. */
export interface Machine<T> {
  step(step: Step): (...operands: T[]) => T;
  compare(comparison: Compare): (x: T, y: T) => T;
  /** Undefined where the test may go either way. */
  holds(test: T): boolean | undefined;
  /** The value of a choice that may go either way. Without this, such a choice is `undecided`. */
  join?(test: T, ifTrue: T, ifFalse: T): T;
}

const TURNS_BETWEEN_CHECKS = 256;

const undecided = (): never => fail("undecided", "the two sides of a comparison cannot be told apart");

/** A program, ready to run on one machine. */
export class Runner<T> {
  /** As the last run left them. A branch that it did not take keeps older values, or none. */
  readonly registers: (T | undefined)[];
  /** The instructions of all runs so far. */
  work = 0;
  private readonly values: T[];
  private readonly program: Program;
  private readonly machine: Machine<T>;
  private readonly budget: Budget;
  private readonly main: () => void;
  private turns = 0;

  constructor(program: Program, machine: Machine<T>, budget: Budget) {
    this.program = program;
    this.machine = machine;
    this.budget = budget;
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
      this.work += actions.length;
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
      instruction.does === "step" ? machine.step(instruction) : machine.compare(instruction);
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
      const holds = machine.holds(values[test]);
      // A fault in a branch that may not be taken is not certain.
      const both = (): T | undefined => unless(NO_ENCLOSURE, () => machine.join?.(values[test], yes(), no()));
      values[target] = holds === undefined ? (both() ?? undecided()) : holds ? yes() : no();
    };
  }

  private loop({ carried, initial, test, body, next }: Loop): () => void {
    const { values, machine, budget, program } = this;
    const [runTest, runBody] = [this.sequence(test.instructions), this.sequence(body)];
    const pending: T[] = [];
    function carry(sources: readonly number[]): void {
      for (let i = 0; i < sources.length; i++) pending[i] = values[sources[i]];
      for (let i = 0; i < sources.length; i++) values[carried[i]] = pending[i];
    }
    return () => {
      for (carry(initial), runTest(); machine.holds(values[test.result]) ?? undecided(); runTest()) {
        if (++this.turns > program.iterations)
          fail("unsupported", `a loop did not end within ${program.iterations} iterations`);
        if (this.turns % TURNS_BETWEEN_CHECKS === 0) budget.check();
        runBody();
        carry(next);
      }
    };
  }
}
