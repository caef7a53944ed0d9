import { fail, MAX_TERMS } from "../../../base/index.js";
import { external, operation } from "../../../language/build.js";
import { print } from "../../../language/text/print.js";
import { type Binder, infinitySign, isBinder, isVariable, type Tree } from "../../../language/tree.js";
import { freeVariables } from "../../../language/walk.js";
import { CAST, IN_DOUBLES, ProgramBuilder } from "./builder.js";
import type { RoundingContext, Program } from "./code.js";

/** The register of each variable. */
type Scope = ReadonlyMap<string, number>;

const scopeOf = (variables: readonly string[]): Scope => new Map(variables.map((name, i) => [name, i]));

/** A tree as a program would run it: every literal and every operation rounded, and loops from their first index up. */
export function programOfTree(tree: Tree, variables: readonly string[], precision: RoundingContext): Program {
  const builder = new ProgramBuilder(variables.length);
  return builder.finish(translate(builder, tree, scopeOf(variables), precision), MAX_TERMS);
}

function translate(builder: ProgramBuilder, node: Tree, scope: Scope, precision: RoundingContext): number {
  const registerOf = (name: string): number => scope.get(name) ?? fail("invalid", `${name} has no value`);
  if (isVariable(node)) return registerOf(freeVariables(node)[0]);
  const step = { ...precision, node, describe: () => print(node) };
  if (!isBinder(node))
    return builder.step(step, ...node.args.map((operand) => translate(builder, operand, scope, precision)));
  return builder.step({ ...step, routine: loopOf(node, precision) }, ...freeVariables(node).map(registerOf));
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
function loopOf(node: Binder, precision: RoundingContext): Program | undefined {
  const { name, body, variable, args } = node;
  if ((name !== "sum" && name !== "product") || args.some(infinitySign)) return undefined;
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
      const cast = builder.step({ ...precision, node: CAST, describe }, index);
      const term = translate(builder, body, new Map(scope).set(variable, cast), precision);
      return [
        builder.successor(index),
        builder.step({ ...precision, node: operation(name === "sum" ? "+" : "*"), describe }, sofar, term),
      ];
    },
  );
  return builder.finish(total, MAX_TERMS);
}
