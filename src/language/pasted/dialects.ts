import { readLatex } from "../latex/read.js";
import { CodeReader } from "./code.js";
import type { ScriptNames } from "./cursor.js";
import { MATHEMATICA } from "./mathematica.js";
import { SYMPY } from "./sympy.js";

/** A notation that formulas may be pasted from. */
export type Notation = "latex" | "mathematica" | "sympy";

export interface Dialect {
  readonly title: string;
  /** What only this notation has. A slip in our own language has none of it, and keeps its own message. */
  readonly mark: RegExp;
  /** The formula in our language. `start` is its offset in the whole text. */
  translate(text: string, start: number, surroundings: ScriptNames): string;
}

/** Mathematica's \[Pi] and the like, padded so that columns stay. */
const withoutEscapes = (text: string): string =>
  text.replace(/\\\[(\w+)\]/g, (_, name: string) => `  ${name} `);

/** In the order in which their marks are looked for. */
export const DIALECTS: Readonly<Record<Notation, Dialect>> = {
  mathematica: {
    title: "Mathematica",
    mark: /^(?:[^\\$]|\\\[\w+\])*?(?:(?<![\w\\])[A-Z]\w*\[|\\\[[A-Z]\w+\]|\d\*\^[+-]?\d)/,
    translate: (text, start, surroundings) =>
      new CodeReader(MATHEMATICA, withoutEscapes(text), start, surroundings).read(),
  },
  latex: { title: "LaTeX", mark: /\\[a-zA-Z([]|^\s*\$|_\{/, translate: readLatex },
  sympy: {
    title: "SymPy",
    mark: /, *\( *\p{L}\w* *,|\b(?:Rational|Integer|Piecewise|Derivative|LambertW|factorial2|uppergamma|lowergamma|real_root|elliptic_\w+)\(|\bS\(-?\d+\) *\/|\/ *S\(\d|^N\(\p{L}+\(|\b(?:S|sympy|sym|sp)\.\w|\)\.\w+\(|['"][-+]+['"]/u,
    translate: (text, start, surroundings) => new CodeReader(SYMPY, text, start, surroundings).read(),
  },
};
