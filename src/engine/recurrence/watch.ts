// A formula can stand still while a part of it drifts towards a switch, as floor(a(n)/10^6) does where a(n) = n.
// So the parts that depend on terms are watched too, and none may be heading for a place where it would begin to matter.
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { spelledOut, switchOf, traitsOf } from "../../functions/traits.js";
import { minus, number, variable } from "../../language/build.js";
import { callsIn, rulesFrom } from "../../language/rules.js";
import {
  isBinder,
  isCall,
  isRecursiveCall,
  operandsOf,
  type RecursiveCall,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, isClosed, nodesOf, rewrite, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { log2Lower, log2Upper, nearestInteger, type Real } from "../../number/real.js";
import { holdsZero, isZero, signOf } from "../../number/sign.js";
import type { Context, Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { callAt, INDEX, systemBehind, termName } from "./system.js";

/** Where a part would begin to matter: at a jump or kink in 0, at the integers, or where a function stops being level. */
type Threshold = "step" | "kink" | "integers" | "argument" | "size";

interface Watched {
  readonly part: Tree;
  readonly threshold: Threshold;
  /** Whether moving away from the threshold shows that it will stay away. Otherwise it must be seen to settle. */
  readonly mayRecede: boolean;
}

/** log₂ of the size past which a function may have levelled off, and of that at which any part may be lost beside others. */
const [LARGE_ARGUMENT, EXTREME_SIZE] = [2, 16];

const hasTerms = (tree: Tree): boolean => callsIn(tree).some((call) => !isClosed(call));

/** The rules behind a call as formulas in n; undefined if they are no plain sequences, and yet switch on their terms. */
function rulesAt(call: RecursiveCall, n: Tree): Tree[] | undefined {
  const system = systemBehind(call);
  if (!system) {
    const nodes = rulesFrom(call.rule).flatMap(({ clauses }) => clauses.flatMap(({ body }) => nodesOf(body)));
    return nodes.some((node) => (switchOf(node) || traitsOf(node).unfolds) && callsIn(node).length > 0)
      ? undefined
      : [];
  }
  return [...system.formulas.values()].map((formula) => {
    let tree = substitute(formula, INDEX, n);
    for (const rule of system.formulas.keys())
      for (let lag = 0; lag <= system.longestLag; lag++)
        tree = substitute(tree, termName(rule, lag), callAt(call, system, minus(n, number(lag)), rule));
    return tree;
  });
}

/** The nodes of a tree, with those in its binders taken where their variable is n. */
function partsAt(tree: Tree, n: Tree): Tree[] {
  const plain = rewrite(tree, (node) => (traitsOf(node).unfolds && spelledOut(node)) || node);
  return nodesOf(plain).flatMap((node) =>
    isBinder(node) && !isRecursiveCall(node) ? partsAt(substitute(node.body, node.variable, n), n) : node,
  );
}

/** An input can recede for good only if it is a chain of functions of one term, none a wave, whose links all recede. */
function watchingInput(input: Tree, threshold: Threshold): Watched[] {
  const links = (node: Tree): Tree[] =>
    isClosed(node) ? [] : isRecursiveCall(node) ? [node] : [node, ...node.args.flatMap(links)];
  const isLink = (node: Tree): boolean =>
    isRecursiveCall(node) || (node.args.filter((arg) => !isClosed(arg)).length === 1 && !traitsOf(node).wave);
  const chain = links(input);
  if (threshold === "integers" || !chain.every(isLink)) return [{ part: input, threshold, mayRecede: false }];
  return chain.map((part) => ({ part, threshold: part === input ? threshold : "argument", mayRecede: true }));
}

function watchingNode(node: Tree): Watched[] {
  const found = switchOf(node);
  const { exponentialOrder = 2, isOnIntegers } = traitsOf(node);
  const own: Watched = { part: node, threshold: "size", mayRecede: true };
  if (isOnIntegers) return node.args.map((part) => ({ part, threshold: "step", mayRecede: false }));
  if (found) {
    const threshold = found.values === "integers" ? "integers" : found.kind === "kink" ? "kink" : "step";
    return [own, ...watchingInput(found.argument, threshold)];
  }
  const exponents = isCall(node) && exponentialOrder > 0 ? node.args : operandsOf(node, "^").slice(1);
  return [own, ...exponents.flatMap((input) => (input ? watchingInput(input, "argument") : []))];
}

/** Judges three values of a part, at indices in geometric progression. */
function staysClear(
  R: Arithmetic,
  [first, middle, last]: readonly Real[],
  { threshold, mayRecede }: Watched,
): boolean {
  const [before, change] = [R.sub(middle, first), R.sub(last, middle)];
  if (isZero(change) && isZero(before)) return true;
  const isSettledWithin = (room: Real): boolean =>
    log2Upper(change) < log2Lower(room) - 5 &&
    (holdsZero(change) || log2Upper(change) < log2Lower(before) - 0.1);
  if (threshold === "integers") {
    const isStepping = !holdsZero(R.sub(R.roundDown(first), R.roundDown(last)));
    return isStepping || isSettledWithin(R.sub(last, int(nearestInteger(last))));
  }
  const size = log2Upper(last);
  const isReceding = mayRecede && !(size < log2Lower(middle));
  if (isSettledWithin(last)) return true;
  if (threshold === "kink" && size < -R.bits / 2) return true;
  if (threshold === "step" || threshold === "kink")
    return isReceding && !holdsZero(last) && signOf(last) === signOf(middle);
  if (size > (threshold === "argument" ? LARGE_ARGUMENT : EXTREME_SIZE)) return isReceding;
  return size > -EXTREME_SIZE || !(log2Lower(last) > log2Upper(middle));
}

/** Gives a test of whether no part is heading for a switch, as seen from n/2 to n. */
export function watchOver(
  context: Context,
  { body, variable: name }: Lambda,
): (R: Arithmetic, n: number) => boolean {
  const n = variable(name);
  const own = partsAt(body, n);
  const rules = own.filter(isRecursiveCall).map((call) => rulesAt(call, n));
  if (rules.includes(undefined)) return () => false;
  const watched = [...own, ...rules.flatMap((trees) => trees?.flatMap((tree) => partsAt(tree, n)) ?? [])]
    .flatMap(watchingNode)
    .filter(({ part }) => hasTerms(part) && freeVariables(part).length === 1)
    .map((each) => ({ ...each, sampler: new Sampler(context, { body: each.part, variable: name }) }));
  return (R, last) => {
    const points = [0.5, Math.SQRT1_2, 1].map((share) => int(2 * Math.floor((share * last) / 2)));
    return watched.every((each) => {
      // A part with no value lies in a branch that is not taken.
      const values = unless([...NO_ENCLOSURE, "invalid"], () => points.map((x) => each.sampler.once(R, x)));
      return !values || staysClear(R, values, each);
    });
  };
}
