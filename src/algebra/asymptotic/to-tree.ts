import { call, power, productOfTrees, sumOfTrees, variable } from "../../language/build.js";
import { print } from "../../language/text/print.js";
import type { Tree } from "../../language/tree.js";
import type { Scales } from "./scales.js";
import type { Summand } from "./types.js";

/** The sum of the terms, as a tree in the named variable. */
export function termsToTree(S: Scales, terms: readonly Summand[], name: string): Tree {
  const { K } = S;
  const levels = [variable(name)];
  while (levels.length < S.levels.length) levels.push(call("log", levels[levels.length - 1]));
  const termToTree = ({ coefficient, scale, wave }: Summand): Tree =>
    productOfTrees([
      K.toTree(coefficient),
      ...scale.powers.flatMap((p, level) => (K.isZero(p) ? [] : [power(levels[level], K.toTree(p))])),
      ...(scale.growth.length ? [call("exp", termsToTree(S, scale.growth, name))] : []),
      ...(wave ? [call(wave.isSine ? "sin" : "cos", termsToTree(S, wave.phase, name))] : []),
    ]);
  return sumOfTrees(terms.map(termToTree));
}

/** For messages. */
export function describeTerms(S: Scales, terms: readonly Summand[], name: string): string {
  return print(termsToTree(S, terms, name));
}
