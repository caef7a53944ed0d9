// What can be read off the rules of recursive functions without running them.
import { isConditional } from "./conditions.js";
import {
  integerIn,
  isBinder,
  isRecursiveCall,
  operatorOf,
  type RecursiveCall,
  type RecursiveRule,
  type Tree,
} from "./tree.js";
import { freeVariables, someNode } from "./walk.js";

const NO_CALLS: readonly RecursiveCall[] = [];
const knownCalls = new WeakMap<Tree, readonly RecursiveCall[]>();

/** The calls of recursive functions in a tree, those in the bodies of its binders too. */
export function callsIn(tree: Tree): readonly RecursiveCall[] {
  if (tree.args.length === 0 && !isBinder(tree)) return NO_CALLS;
  let calls = knownCalls.get(tree);
  if (!calls) {
    const inner = [...(isBinder(tree) ? [tree.body] : []), ...tree.args].flatMap(callsIn);
    knownCalls.set(tree, (calls = [...new Set(isRecursiveCall(tree) ? [tree, ...inner] : inner)]));
  }
  return calls;
}

/** The rule, and all that it leads to. */
export function rulesFrom(rule: RecursiveRule): RecursiveRule[] {
  const rules = new Set([rule]);
  for (const { clauses } of rules)
    for (const { body } of clauses) for (const call of callsIn(body)) rules.add(call.rule);
  return [...rules];
}

/** The outer variables on which the values of a rule depend. */
export function capturedBy(rule: RecursiveRule): string[] {
  const free = ({ clauses, parameters }: RecursiveRule): string[] =>
    clauses.flatMap(({ body }) => freeVariables(body).filter((name) => !parameters.includes(name)));
  return [...new Set(rulesFrom(rule).flatMap(free))];
}

/** The c for which the tree is written as the variable plus the integer c. */
export function offsetFrom(tree: Tree, name: string): bigint | undefined {
  if (tree.kind === "variable") return tree.name === name ? 0n : undefined;
  const operator = operatorOf(tree);
  if (operator !== "+" && operator !== "-") return undefined;
  const isSwapped = operator === "+" && integerIn(tree.args[0]) !== undefined;
  const [rest, step] = isSwapped ? tree.args.toReversed() : tree.args;
  const [offset, size] = [offsetFrom(rest, name), integerIn(step)];
  return offset === undefined || size === undefined ? undefined : offset + (operator === "+" ? size : -size);
}

/** The tree of a rule for all but its first values. */
export function generalOf({ clauses }: RecursiveRule): Tree | undefined {
  return clauses.find(({ pattern }) => pattern.every((n) => n === undefined))?.body;
}

/** Sequences that are given by first values, and by rules that look back a fixed number of steps. */
export interface SequenceForm {
  /** Which argument is the index. The others are handed on as they are. */
  readonly position: number;
  /** The least and the greatest index with a value of its own. */
  readonly first: bigint;
  readonly last: bigint;
  /** How far each call looks back. */
  readonly shifts: readonly bigint[];
  /** Whether no condition can stop the calls, so that they must end at the first values. */
  readonly isDescending: boolean;
}

const forms = new WeakMap<RecursiveRule, SequenceForm | undefined>();

export function sequenceFormOf(rule: RecursiveRule): SequenceForm | undefined {
  if (!forms.has(rule)) forms.set(rule, findForm(rule));
  return forms.get(rule);
}

function findForm(rule: RecursiveRule): SequenceForm | undefined {
  const rules = rulesFrom(rule);
  const patterns = rules.flatMap(({ clauses }) => clauses.map(({ pattern }) => pattern));
  const position = Math.max(...patterns.map((pattern) => pattern.findIndex((n) => n !== undefined)));
  const isIndexed = (pattern: readonly (bigint | undefined)[]): boolean =>
    pattern.length === rule.parameters.length && pattern.every((n, i) => n === undefined || i === position);
  if (position < 0 || !patterns.every(isIndexed)) return undefined;
  const shifts: bigint[] = [];
  let isDescending = true;
  for (const member of rules) {
    const body = generalOf(member);
    if (!body || someNode(body, (node) => isBinder(node) && callsIn(node.body).length > 0)) return undefined;
    const calls = callsIn(body);
    isDescending &&=
      calls.length > 0 && !someNode(body, (node) => isConditional(node) && callsIn(node).length > 0);
    for (const { args } of calls) {
      const offsets = args.map((arg, i) => offsetFrom(arg, member.parameters[i]));
      const offset = offsets[position];
      if (offset === undefined || offset > 0n || offsets.some((c, i) => i !== position && c !== 0n))
        return undefined;
      shifts.push(-offset);
    }
  }
  const starts = patterns.flatMap((pattern) => pattern[position] ?? []).sort((a, b) => Number(a - b));
  return { position, first: starts[0], last: starts[starts.length - 1], shifts, isDescending };
}
