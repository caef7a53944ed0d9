// A script's recursive function, on any machine. Which terms it needs shows only as it runs.
import { fail } from "../../../base/index.js";
import { call, number, operation } from "../../../language/build.js";
import { type Algebra, applyNode } from "../../../language/compile.js";
import { isComparison, isConditional } from "../../../language/conditions.js";
import { runRecurrence } from "../../../language/recursion.js";
import { callsIn, rulesFrom } from "../../../language/rules.js";
import { print } from "../../../language/text/print.js";
import { isCall, isVariable, type RecursiveCall, type Tree } from "../../../language/tree.js";
import { nodesOf } from "../../../language/walk.js";
import { IN_DOUBLES } from "./builder.js";
import type { Machine, Operation, Relation, RoundingContext } from "./code.js";
import type { Meter } from "./meter.js";
import { actionOf, undecidedTest } from "./run.js";

/** Finding the terms costs this many instructions for each operation on them. */
const WORK_PER_OPERATION = 4;

/** The parts of the arguments for which the rules have first values. Those count exactly in any format. */
function indexParts(node: RecursiveCall): Set<Tree> {
  const bodies = rulesFrom(node.rule).flatMap(({ clauses }) => clauses.map(({ body }) => body));
  const indices = [node, ...bodies.flatMap(callsIn)].flatMap(({ args, rule }) =>
    args.filter((_, i) => rule.clauses.some(({ pattern }) => pattern[i] !== undefined)),
  );
  return new Set(indices.flatMap((index) => nodesOf(index)));
}

/** The call as a function of its free variables. `operationOf` gives the operation for a node of its rules. */
export function recurrenceOn<T>(
  machine: Machine<T>,
  meter: Meter,
  node: RecursiveCall,
  context: RoundingContext,
  operationOf: (node: Tree, context: RoundingContext) => Omit<Operation, "arity">,
): (...values: T[]) => T {
  const indices = indexParts(node);
  const actions = new Map<Tree, (...args: T[]) => T>();

  function made(part: Tree, arity: number, rounding: RoundingContext): (...args: T[]) => T {
    if (isConditional(part)) return (test, x, y) => machine.join?.(test, x, y) ?? undecidedTest();
    if (isCall(part) && isComparison(part))
      return machine.compare({ relation: part.name as Relation, describe: () => print(part) });
    const describe = (): string => print(part === plus || part === times ? node : part);
    const action = actionOf(machine, meter, { ...operationOf(part, rounding), arity, describe });
    let constant: T | undefined;
    return arity > 0 ? action : () => (constant ??= action());
  }

  function apply(_: unknown, part: Tree, args: readonly T[]): T {
    if (isVariable(part)) return applyNode(A, part, args);
    let action = actions.get(part);
    if (!action)
      actions.set(part, (action = made(part, args.length, indices.has(part) ? IN_DOUBLES : context)));
    meter.spend(WORK_PER_OPERATION);
    return action(...args);
  }

  const [plus, times, equal] = [
    operation("+", node, node),
    operation("*", node, node),
    call("==", node, node),
  ];
  const unused = (): never => fail("unsupported", "a recurrence cannot be run this way");
  /** What the recursion does of itself: it counts, matches first values, and adds up its sums. */
  const A: Algebra<T> = {
    ...{
      number: unused,
      sub: unused,
      div: unused,
      pow: unused,
      neg: unused,
      external: unused,
      binder: unused,
    },
    int: (n) => made(number(n), 0, IN_DOUBLES)(),
    add: (x, y) => apply(A, plus, [x, y]),
    mul: (x, y) => apply(A, times, [x, y]),
    call: (name, ...args) => (name === "==" ? apply(A, equal, args) : unused()),
    integerOf: (x) => machine.integerOf(x),
  };
  return (...values) => runRecurrence(A, node, values, { apply });
}
