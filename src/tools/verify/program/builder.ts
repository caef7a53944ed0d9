import { external, number, operation } from "../../../language/build.js";
import { isCall, operatorOf, ratioIn, type Tree } from "../../../language/tree.js";
import { printRatio } from "../../../number/ratio.js";
import { FLOAT64 } from "../formats.js";
import type { Instruction, Operation, RoundingContext, Program, Relation } from "./code.js";

export const IN_DOUBLES: RoundingContext = { format: FLOAT64, rounding: "nearest" };
/** Does nothing but round. */
export const CAST = /* @__PURE__ */ external("cast", (_, x) => x);

/** Equal for nodes that do the same. */
function identityOf(node: Tree): string | Tree {
  const value = ratioIn(node);
  return value ? printRatio(value) : isCall(node) ? node.name : (operatorOf(node) ?? node);
}

/** Writes a program, one instruction at a time. Each method gives the register that holds its value. */
export class ProgramBuilder {
  private registers: number;
  private instructions: Instruction[] = [];
  private readonly constants = new Set<number>();
  private readonly actions = new Map<string | Tree, number>();
  /** For each open block, the steps that it has made. */
  private readonly made = [new Map<string, number>()];

  constructor(inputs: number) {
    this.registers = inputs;
  }

  /** A step that is certain to have been run already is not written again. */
  step(operation: Omit<Operation, "arity">, ...operands: number[]): number {
    const action = identityOf(operation.node);
    if (!this.actions.has(action)) this.actions.set(action, this.actions.size);
    const key = [this.actions.get(action), operation.format.name, operation.rounding, ...operands].join();
    const known = this.made.find((steps) => steps.has(key))?.get(key);
    if (known !== undefined) return known;
    const target = this.registers++;
    const isConstant = operands.every((operand) => this.constants.has(operand));
    if (isConstant) this.constants.add(target);
    this.instructions.push({
      ...operation,
      does: "step",
      arity: operands.length,
      target,
      operands,
      isConstant,
    });
    this.made[this.made.length - 1].set(key, target);
    return target;
  }

  /** A small integer. 1 and 0 also stand for true and false. */
  integer(n: number): number {
    return this.step({ ...IN_DOUBLES, node: number(n), describe: () => String(n) });
  }

  /** The index after this one. */
  successor(index: number): number {
    return this.step(
      { ...IN_DOUBLES, node: operation("+"), describe: () => "the index" },
      index,
      this.integer(1),
    );
  }

  compare(relation: Relation, left: number, right: number, describe: () => string): number {
    const target = this.registers++;
    this.instructions.push({ does: "compare", target, operands: [left, right], relation, describe });
    return target;
  }

  choose(test: number, whenTrue: () => number, whenFalse: () => number): number {
    const [ifTrue, ifFalse] = [this.block(whenTrue), this.block(whenFalse)];
    const target = this.registers++;
    this.instructions.push({ does: "choose", target, test, ifTrue, ifFalse });
    return target;
  }

  not(test: number): number {
    return this.choose(
      test,
      () => this.integer(0),
      () => this.integer(1),
    );
  }

  /** Runs the tests in turn, until one settles the matter. */
  connect(connective: "and" | "or", [first, ...rest]: readonly (() => number)[]): number {
    if (!first) return this.integer(connective === "and" ? 1 : 0);
    const test = first();
    if (rest.length === 0) return test;
    const settled = (): number => this.integer(connective === "and" ? 0 : 1);
    const open = (): number => this.connect(connective, rest);
    return connective === "and" ? this.choose(test, open, settled) : this.choose(test, settled, open);
  }

  /** Gives the registers that the loop carries, which afterwards hold their last values. */
  loop(
    initial: readonly number[],
    condition: (carried: readonly number[]) => number,
    update: (carried: readonly number[]) => readonly number[],
  ): readonly number[] {
    const carried = initial.map(() => this.registers++);
    const test = this.block(() => condition(carried));
    const { instructions: body, result: next } = this.block(() => update(carried));
    this.instructions.push({ does: "loop", carried, initial, test, body, next });
    return carried;
  }

  finish(result: number, iterations: number): Program {
    return { instructions: this.instructions, result, registers: this.registers, iterations };
  }

  private block<T>(write: () => T): { instructions: Instruction[]; result: T } {
    const outer = this.instructions;
    const instructions = (this.instructions = []);
    this.made.push(new Map());
    const result = write();
    this.made.pop();
    this.instructions = outer;
    return { instructions, result };
  }
}
