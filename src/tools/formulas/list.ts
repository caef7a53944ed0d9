// Lists of formulas, as text.
import { badArgument } from "../../base/index.js";

/** The entries of a list, and whether the text was one at all. */
export interface Entries {
  /** Each has blanks in place of the text before it, so that a column in it is a column of the whole. */
  readonly entries: readonly string[];
  readonly isList: boolean;
}

/** The text cut at each of the separators that stands outside all brackets. */
export function splitOutside(text: string, separators: string): string[] {
  const parts = [""];
  let [depth, column] = [0, 0];
  for (const character of text) {
    column++;
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (depth === 0 && separators.includes(character)) parts.push(" ".repeat(column));
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** Reads `"[a, b]"` and `["a", "b"]` as lists, and any other text as a single entry. */
export function listedIn(text: string | readonly string[]): Entries {
  if (Array.isArray(text) && text.length > 0 && text.every((entry) => typeof entry === "string"))
    return { entries: text, isList: true };
  if (typeof text !== "string") badArgument("the expression", text, "text, or a list of texts");
  const inside = /^(\s*)\[([^]*)\]\s*$/.exec(text);
  // The brackets of "[a] + [b]" are no pair.
  const isList = inside !== null && isBalanced(inside[2]);
  return { entries: isList ? splitOutside(`${inside[1]} ${inside[2]}`, ",") : [text], isList };
}

function isBalanced(text: string): boolean {
  let depth = 0;
  return Array.from(text).every(
    (character) => (depth += Number(character === "[") - Number(character === "]")) >= 0,
  );
}
