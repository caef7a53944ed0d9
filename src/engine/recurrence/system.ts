// A call of a sequence as plain formulas in its earlier terms.
import { variable } from "../../language/build.js";
import { generalOf, offsetFrom, rulesFrom, type SequenceForm, sequenceFormOf } from "../../language/rules.js";
import { isRecursiveCall, type RecursiveCall, type RecursiveRule, type Tree } from "../../language/tree.js";
import { isClosed, mapOperands, substitute } from "../../language/walk.js";

/** The index in the formulas of a system. No text can spell this name, nor those of the terms. */
export const INDEX = "#";

export function termName(rule: RecursiveRule, lag: number): string {
  return `${rule.name}#${lag}`;
}

export interface SequenceSystem {
  readonly form: SequenceForm;
  /** For each rule, its term at `INDEX` in the terms that lie some lag back. */
  readonly formulas: ReadonlyMap<RecursiveRule, Tree>;
  readonly longestLag: number;
}

/** The tree with each call in its own scope replaced. */
export function replacingCalls(tree: Tree, replace: (call: RecursiveCall) => Tree): Tree {
  return isRecursiveCall(tree)
    ? replace(tree)
    : mapOperands(tree, (operand) => replacingCalls(operand, replace));
}

/** For a call of a sequence whose other arguments are all closed. */
export function systemBehind({ rule, captured, args }: RecursiveCall): SequenceSystem | undefined {
  const form = sequenceFormOf(rule);
  if (!form || args.some((arg, i) => i !== form.position && !isClosed(arg))) return undefined;
  const formulas = rulesFrom(rule).map((member) => {
    const index = member.parameters[form.position];
    const body = replacingCalls(generalOf(member) as Tree, (call) =>
      variable(termName(call.rule, -Number(offsetFrom(call.args[form.position], index)))),
    );
    const filled = (tree: Tree, name: string, i: number): Tree =>
      substitute(tree, name, i === form.position ? variable(INDEX) : args[i]);
    return [member, [...member.parameters, ...captured].reduce(filled, body)] as const;
  });
  return { form, formulas: new Map(formulas), longestLag: Math.max(1, ...form.shifts.map(Number)) };
}

/** The call at another index, and perhaps of another rule of its system. */
export function callAt(
  call: RecursiveCall,
  { form }: SequenceSystem,
  index: Tree,
  rule = call.rule,
): RecursiveCall {
  return { ...call, rule, args: call.args.with(form.position, index) };
}
