// A recurrence with complex values, as two real ones that are coupled.
import type { Pair } from "../../algebra/complex/readings.js";
import { fail } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { rulesFrom, sequenceFormOf } from "../../language/rules.js";
import {
  type Clause,
  integerIn,
  isBinder,
  isCall,
  type RecursiveCall,
  type RecursiveRule,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, isClosed, someNode } from "../../language/walk.js";
import type { Splitter } from "./splitter.js";

interface SplitRule {
  readonly parts: readonly RecursiveRule[];
  isComplete: boolean;
}

/** Keyed by rules, which belong to one request. */
const splitRules = new WeakMap<RecursiveRule, SplitRule>();

/** The trees of all the rules that a call leads to. */
export function clausesBehind({ rule }: RecursiveCall): Tree[] {
  return rulesFrom(rule).flatMap(({ clauses }) => clauses.map(({ body }) => body));
}

/** The real odd root of a negative number is not the principal one, so a tree with one cannot be left real. */
export function hasOddRoot(tree: Tree): boolean {
  return someNode(tree, (node) => {
    const degree = isCall(node) && FUNCTIONS.get(node.name).rootDegree?.(...node.args);
    return degree ? (integerIn(degree) ?? 1n) % 2n !== 0n : isBinder(node) && hasOddRoot(node.body);
  });
}

function splitRule(splitter: Splitter, rule: RecursiveRule): SplitRule {
  const known = splitRules.get(rule);
  if (known) return known;
  const clauses: Clause[][] = [[], []];
  const parts = ["re", "im"].map((part, j) => ({
    ...rule,
    name: `${part}(${rule.name})`,
    clauses: clauses[j],
  }));
  // Its own clauses call it.
  const split = { parts, isComplete: false };
  splitRules.set(rule, split);
  const index = rule.parameters[sequenceFormOf(rule)?.position ?? -1];
  for (const { pattern, body } of rule.clauses) {
    const names = freeVariables(body);
    const read = (): Pair =>
      splitter.pairOf(
        body,
        names,
        names.map((name) => splitter.variable(name)),
      );
    const pair = index ? splitter.within(index, { ends: [], isWhole: true }, read) : read();
    splitter.P.parts(pair).forEach((part, j) => clauses[j].push({ pattern, body: part }));
  }
  split.isComplete = true;
  return split;
}

/** For a call with real arguments. */
export function splitCall(splitter: Splitter, node: RecursiveCall): Pair {
  const { parts, isComplete } = splitRule(splitter, node.rule);
  if (isClosed(node) && !isComplete)
    fail("unsupported", "a complex recurrence cannot use one of its own terms as a constant");
  const [re, im] = parts.map((rule) => splitter.P.T.binder({ ...node, rule } as RecursiveCall));
  return splitter.P.of(re, im);
}
