import { refuse } from "./error.js";

export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\n\r\v\f\u0085\u2028\u2029]/, "\n"],
  // With the invisible marks that come along when text is copied from a page.
  [/[\s\u200b\u200e\u200f\u2060-\u2062]/, " "],
  [/[−–‒‐‑]/, "-"],
  [/[×·⋅∙•∗✕⨯]/, "*"],
  [/[÷∕]/, "/"],
];

/** Italic, bold and full-width forms. Other compatibility forms, such as ² and ½, mean something else. */
const STYLED = /[\p{Lu}\p{Ll}\p{Nd}\uff01-\uff5e]/u;

/** The plain form of a character: always one UTF-16 unit, so that offsets stay columns. */
export function plainCharacter(character: string): string {
  if (character >= " " && character <= "~") return character;
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(character));
  if (lookalike) return lookalike[1];
  const plain = STYLED.test(character) ? character.normalize("NFKC") : character;
  return plain.length === 1 ? plain : "\ufffd";
}

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/=/, "a definition is a statement of its own, and == compares; a sum is written sum(1/k^2, k, 1, inf)"],
  [/[≈→]/, "write limit(f, x, a) for a limit, and == to compare"],
  [/&/, "write and"],
  [/["'`‘’“”′]/, "write the expression without quotes; a derivative is written derivative(f, x, a)"],
  [/[[\]{}]/, "group with ( ), and write floor(x) for the integer part; there are no lists or matrices"],
  [/%/, "write x/100 for a percentage, or mod(a, b) for a remainder"],
  [/\|/, "write abs(x), or the word or"],
  [/[⌊⌋⌈⌉]/, "write floor(x) or ceil(x)"],
  [/[°º]/, "angles are in radians: write 30*pi/180"],
  [/\./, "a point belongs inside a number; write * for a product, and names without a prefix such as Math."],
  [/:/, "there are no ranges; write / to divide, and = to define"],
  [/;/, "separate arguments with commas, and close every bracket before the next statement"],
  [/[\\$]/, "LaTeX is read only where it is the whole expression; write 1/2, sqrt(2) and pi"],
  [/[±∓]/, "choose one sign"],
  [/…/, "write a series as sum(1/k^2, k, 1, inf)"],
];

/** Refuses a character that has no place where it stands. */
export function refuseCharacter(character: string, start: number): never {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const quoted = character === '"' ? "quotation mark" : `"${character}"`;
  const shown = /[\p{C}\p{M}\p{Z}]/u.test(character) ? `character U+${code}` : quoted;
  const hint = HINTS.find(([pattern]) => pattern.test(plainCharacter(character)));
  return refuse({ start }, `unexpected ${shown}${hint ? `: ${hint[1]}` : ""}`);
}
