import { fail, MAX_TERMS } from "../../../base/index.js";
import { external, operation } from "../../../language/build.js";
import { isComparison, isConditional } from "../../../language/conditions.js";
import { callsIn, rulesFrom } from "../../../language/rules.js";
import { print } from "../../../language/text/print.js";
import {
  type Binder,
  infinitySign,
  integerIn,
  isBinder,
  isCall,
  isRecursiveCall,
  isVariable,
  type Tree,
} from "../../../language/tree.js";
import { freeVariables, nodesOf } from "../../../language/walk.js";
import { CAST, IN_DOUBLES, ProgramBuilder } from "./builder.js";
import type { Operation, Program, Relation, RoundingContext } from "./code.js";
import { recurrenceOn } from "./recurrence.js";
import { Runner } from "./run.js";

/** The register of each variable. */
type Scope = ReadonlyMap<string, number>;

const scopeOf = (variables: readonly string[]): Scope => new Map(variables.map((name, i) => [name, i]));

/** A tree as a program would run it: every literal and every operation rounded, and loops from their first index up. */
export function programOfTree(tree: Tree, variables: readonly string[], context: RoundingContext): Program {
  const builder = new ProgramBuilder(variables.length);
  return builder.finish(translate(builder, tree, scopeOf(variables), context), MAX_TERMS);
}

function translate(builder: ProgramBuilder, node: Tree, scope: Scope, context: RoundingContext): number {
  const registerOf = (name: string): number => scope.get(name) ?? fail("invalid", `${name} has no value`);
  if (isVariable(node)) return registerOf(freeVariables(node)[0]);
  const part = (operand: Tree): number => translate(builder, operand, scope, context);
  const [first, second, third] = node.args;
  if (isConditional(node))
    return builder.choose(
      part(first),
      () => part(second),
      () => part(third),
    );
  if (isCall(node) && isComparison(node))
    return builder.compare(node.name as Relation, part(first), part(second), () => print(node));
  const operands = isBinder(node) ? freeVariables(node).map(registerOf) : node.args.map(part);
  return builder.step(operationOf(node, context), ...operands);
}

function operationOf(node: Tree, context: RoundingContext): Omit<Operation, "arity"> {
  const operation = { ...context, node, describe: () => print(node) };
  if (isRecursiveCall(node))
    return {
      ...operation,
      isAlwaysRun: true,
      routine: (machine, meter) => recurrenceOn(machine, meter, node, context, operationOf),
    };
  if (!isBinder(node) || !isLoop(node)) return operation;
  return {
    ...operation,
    isAlwaysRun: isShortLoop(node),
    routine(machine, meter) {
      const runner = new Runner(loopOf(node, context), machine, meter);
      return (...operands) => runner.run(operands);
    },
  };
}

function isLoop({ name, args }: Binder): boolean {
  return (name === "sum" || name === "product") && !args.some(infinitySign);
}

/** Up to here, adding the terms is quicker than analysing them at each input. */
const SHORT_LOOP = 200n;

function isShortLoop(node: Binder): boolean {
  const [first, last] = node.args.map(integerIn);
  return isLoop(node) && first !== undefined && last !== undefined && last - first < SHORT_LOOP;
}

/** Whether the true value has a part that is not simply run. A sum in a rule, over that rule's own terms, is. */
export function needsEngine(tree: Tree): boolean {
  const own = new Set(outerBinders(tree));
  return bindersIn(tree).some((node) => !isShortLoop(node) && (own.has(node) || callsIn(node).length === 0));
}

function outerBinders(tree: Tree): Binder[] {
  const binders = nodesOf(tree).filter(isBinder);
  return [...binders, ...binders.flatMap(({ body }) => outerBinders(body))];
}

/** Every sum, integral and the like, those in bodies and in the rules of recurrences too. */
function bindersIn(tree: Tree): Binder[] {
  const rules = new Set(callsIn(tree).flatMap(({ rule }) => rulesFrom(rule)));
  const trees = [tree, ...[...rules].flatMap(({ clauses }) => clauses.map(({ body }) => body))];
  return trees.flatMap(outerBinders).filter((node) => !isRecursiveCall(node));
}

/** Refuses a tree with a part that no program could run. */
export function requireRunnable(tree: Tree): void {
  const { name } = bindersIn(tree).find((node) => !isLoop(node)) ?? {};
  const article = name === "sum" || name === "product" ? "an infinite" : "the";
  if (name) fail("invalid", `${article} ${name} cannot be run in floats; give your own result as the claim`);
}

/** The last index of a loop, once both bounds are found fit for one. */
const LAST_INDEX = /* @__PURE__ */ external("last", (_R, _first, last) => last);

function lastIndex(name: string, first: number, last: number): number {
  if (Number.isSafeInteger(first) && Number.isSafeInteger(last) && last - first < MAX_TERMS) return last;
  return fail(
    "invalid",
    `to be run, a ${name} needs whole bounds and at most 20 million terms; or give a claim`,
  );
}

/** A finite sum or product, as a function of its free variables. Its index counts exactly in any format. */
function loopOf(node: Binder, context: RoundingContext): Program {
  const { name, body, variable, args } = node;

  const scope = scopeOf(freeVariables(node));
  const builder = new ProgramBuilder(scope.size);
  const describe = (): string => print(node);
  const [first, bound] = args.map((end) => translate(builder, end, scope, IN_DOUBLES));
  const native = (from: number, to: number): number => lastIndex(name, from, to);
  const last = builder.step({ ...IN_DOUBLES, node: LAST_INDEX, native, describe }, first, bound);
  const [, total] = builder.loop(
    [first, builder.integer(name === "sum" ? 0 : 1)],
    ([index]) => builder.compare("<=", index, last, describe),
    ([index, sofar]) => {
      const cast = builder.step({ ...context, node: CAST, describe }, index);
      const term = translate(builder, body, new Map(scope).set(variable, cast), context);
      return [
        builder.successor(index),
        builder.step({ ...context, node: operation(name === "sum" ? "+" : "*"), describe }, sofar, term),
      ];
    },
  );
  return builder.finish(total, MAX_TERMS);
}
