// LaTeX as a list of words that carry meaning: spacing, sizes and synonyms are settled here.
import { type Word, wordsOf } from "../pasted/cursor.js";

const WORD =
  /\\(?:begin|end|label|tag|mathbb|mathcal)\s*\{[^{}]*\}|\\(?:operatorname\*?|math(?:rm|it|op)|text(?:rm)?|mbox)\s*\{(?:[^{}\\]|\\[_ ,])*\}|\{\\rm\s[^{}\\]*\}|\\(?:left|right|[bB]igg?[lr]?)\s*[|.]|\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|\.\d+|!!|\S/gsu;

const SPACES = /^(?:\\[,;:\s]|\\q?quad|~)$/;
const IGNORED =
  /^(?:\$|\\[[\]()!]|\\(?:left|right|[bB]igg?[lr]?)\.?|\\(?:display|text)style|\\(?:no)?limits|\\nonumber|\\(?:label|tag)\{.*|\\(?:begin|end)\{(?:equation|align|displaymath|gather)\*?\})$/;

const SYNONYMS = new Map(
  Object.entries({
    "\\frac": "\\dfrac \\tfrac \\cfrac",
    "\\binom": "\\dbinom \\tbinom",
    "*": "\\cdot \\times · ×",
    "/": "\\div",
    "-": "−",
    "\\le": "\\leq \\leqslant ≤",
    "\\ge": "\\geq \\geqslant ≥",
    "\\ne": "\\neq ≠",
    "<": "\\lt",
    ">": "\\gt",
    "\\to": "\\rightarrow \\longrightarrow →",
    "\\downarrow": "\\searrow",
    "\\uparrow": "\\nearrow",
    "\\land": "\\wedge",
    "\\lor": "\\vee",
    "\\lnot": "\\neg",
    "\\infty": "∞",
    "\\pi": "π",
    "|": "\\vert \\big| \\Big| \\bigg| \\Bigg|",
    "\\lvert": "\\left| \\bigl| \\Bigl| \\biggl| \\Biggl|",
    "\\rvert": "\\right| \\bigr| \\Bigr| \\biggr| \\Biggr|",
    "\\bmod": "\\mod",
    "\\overline": "\\bar",
    "\\d": "\\dd",
  }).flatMap(([word, others]) => others.split(" ").map((other) => [other, word] as const)),
);

/** Upright or italic text becomes one word: its letters after a quotation mark. */
function plainWord(text: string): string {
  const content = /^(?:\\(?:operatorname\*?|math(?:rm|it|op)|text(?:rm)?|mbox)\s*\{|\{\\rm\s)(.*)\}$/s.exec(
    text,
  )?.[1];
  if (content === undefined)
    return SYNONYMS.get(text.replace(/(?<=..)\s+/g, "")) ?? text.replace(/(?<=..)\s+/g, "");
  const name = content
    .replace(/\\[ ,]/g, " ")
    .replaceAll("\\", "")
    .trim();
  return name === "d" ? "\\d" : name === "e" || name === "i" ? name : `"${name}`;
}

export function latexWords(text: string, start: number): Word[] {
  const words: Word[] = [];
  let isSpaced = false;
  for (const word of wordsOf(text, WORD, start)) {
    const plain = plainWord(word.text);
    if (SPACES.test(word.text)) isSpaced = true;
    else if (!IGNORED.test(plain)) {
      words.push({ ...word, text: plain, isSpaced });
      isSpaced = false;
    }
  }
  // The punctuation of the sentence around a formula.
  if ([".", ","].includes(words.at(-2)?.text ?? "")) words.splice(-2, 1);
  return words;
}
