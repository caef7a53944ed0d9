import { MAX_NESTING } from "./limits.js";
import { type LogicKind, plainName, type Token } from "./scan.js";
import type { Meaning } from "./vocabulary.js";

/** Whether each token is a given variable, or is bound by a sum or the like, whose variable follows its body. */
function findVariables(tokens: readonly Token[], given: readonly string[]): boolean[] {
  const isVariable = tokens.map(({ text }) => given.includes(text));
  /** For each open bracket, where its bodies start and how many are to come, for as long as it may have any. */
  const bodies: ({ start: number; count: number } | undefined)[] = [];
  for (let i = 0; i < tokens.length && bodies.length <= MAX_NESTING; i++) {
    const { kind } = tokens[i];
    const caller = tokens[i - 1]?.meaning;
    if (kind === "open")
      bodies.push(caller?.kind === "function" ? undefined : { start: i, count: caller?.bodies ?? 1 });
    if (kind === "close") bodies.pop();
    const open = bodies.at(-1);
    if (kind !== "comma" || (open && --open.count > 0)) continue;
    const isAlone = ["comma", "close"].includes(tokens[i + 2]?.kind);
    for (let j = bodies.pop()?.start ?? Infinity; isAlone && j <= i + 1; j++)
      isVariable[j] ||= tokens[j].text === tokens[i + 1].text;
    bodies.push(undefined);
  }
  return isVariable;
}

/**
 * Takes the meaning from each name that yields to a variable, so that text keeps its meaning as the language
 * grows, and makes operators of the keywords that remain. With `takesOne`, such a name is the one free variable if it stands bare and no other name can be.
 */
export function shadowed(
  tokens: readonly Token[],
  given: readonly string[],
  takesOne: boolean,
): readonly Token[] {
  if (!tokens.some(({ meaning }) => meaning?.yields)) return tokens;
  const isVariable = findVariables(tokens, given.map(plainName));
  const isOpen =
    takesOne && tokens.every(({ kind, meaning }, i) => kind !== "name" || meaning || isVariable[i]);
  const isLogical = tokens.some(({ kind, meaning }) => kind === "compare" || meaning?.name === "if");
  const mayBeFree = (meaning: Meaning | undefined): boolean | undefined =>
    meaning?.yields && !meaning.isDefined && !(isLogical && meaning.kind === "keyword");
  const free = tokens.find(
    ({ meaning }, i) => isOpen && mayBeFree(meaning) && !isVariable[i] && tokens[i + 1]?.kind !== "open",
  );
  return tokens.map((token, i) => {
    const { meaning } = token;
    if (meaning?.yields && (isVariable[i] || token.text === free?.text))
      return { ...token, meaning: undefined };
    return meaning?.kind === "keyword" ? { ...token, kind: meaning.name as LogicKind } : token;
  });
}
