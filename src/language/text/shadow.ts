import { MAX_NESTING } from "./limits.js";
import { plainName, type Token } from "./scan.js";

/** Whether each token is a given variable, or is bound by a sum or the like, whose variable follows its body. */
function findVariables(tokens: readonly Token[], given: readonly string[]): boolean[] {
  const isVariable = tokens.map(({ text }) => given.includes(text));
  /** For each open bracket, where its first argument starts, for as long as that may be a body. */
  const bodies: (number | undefined)[] = [];
  for (let i = 0; i < tokens.length && bodies.length <= MAX_NESTING; i++) {
    const { kind } = tokens[i];
    if (kind === "open") bodies.push(tokens[i - 1]?.meaning?.kind === "function" ? undefined : i);
    if (kind === "close") bodies.pop();
    if (kind !== "comma") continue;
    const isAlone = ["comma", "close"].includes(tokens[i + 2]?.kind);
    for (let j = bodies.pop() ?? Infinity; isAlone && j <= i + 1; j++)
      isVariable[j] ||= tokens[j].text === tokens[i + 1].text;
    bodies.push(undefined);
  }
  return isVariable;
}

/**
 * Takes the meaning from each name that yields to a variable, so that text keeps its meaning as the language
 * grows. With `takesOne`, such a name is the one free variable if it stands bare and no other name can be.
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
  const free = tokens.find(
    ({ meaning }, i) => isOpen && meaning?.yields && !isVariable[i] && tokens[i + 1]?.kind !== "open",
  );
  return tokens.map((token, i) =>
    token.meaning?.yields && (isVariable[i] || token.text === free?.text)
      ? { ...token, meaning: undefined }
      : token,
  );
}
