import type { Command } from "commander";
import { badArgument, fail } from "../base/index.js";

export interface CommandLine {
  readonly command: string | undefined;
  /** Each with its value. */
  readonly flags: readonly string[];
  readonly operands: readonly string[];
}

const FLAG = /^(?:-h$|--[a-z][a-z-]*(?:=|$))/i;

/** Tells flags from operands, so that an expression may start with a minus sign: only -h and --word are flags. */
export function sortArguments(words: readonly string[], commands: readonly Command[]): CommandLine {
  const names = ["help", ...commands.map((command) => command.name())];
  const valued = commands.flatMap(({ options }) => options.filter((option) => option.required));
  const flags: string[] = [];
  const operands: string[] = [];
  let command: string | undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "--") return { command, flags, operands: [...operands, ...words.slice(index + 1)] };
    if (valued.some(({ long }) => long === word)) {
      const value = words.at(++index);
      if (value === undefined || FLAG.test(value)) fail("invalid", `${word} needs a value`);
      flags.push(`${word}=${value}`);
    } else if (FLAG.test(word)) flags.push(word);
    else if (command === undefined && operands.length === 0 && names.includes(word)) command = word;
    else operands.push(word);
  }
  return { command, flags, operands };
}

/** Reads the value of a flag that counts something. Its range is the engine's to judge. */
export function wholeNumber(flag: string): (text: string) => number {
  return (text) => (/^\d+(e\d+)?$/i.test(text) ? Number(text) : badArgument(flag, text, "a whole number"));
}

/** Reads the value of a flag that measures something, and so is not negative. */
export function amount(flag: string, expected: string): (text: string) => number {
  return (text) => {
    const value = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    return Number.isFinite(value) ? value : badArgument(flag, text, expected);
  };
}

/** The ending guards other files: a slip such as `--plot data.csv` would overwrite one. */
export function readPlotFile(text: string): string {
  return /\.svg$/i.test(text) ? text : badArgument("--plot", text, "a file name that ends in .svg");
}

export type Assignments = Readonly<Record<string, string>>;

/** Adds one `--at NAME=VALUE` to those before it. */
export function addAssignment(text: string, earlier: Assignments = {}): Assignments {
  const cut = text.indexOf("=");
  const name = text.slice(0, Math.max(cut, 0)).trim();
  if (!name) badArgument("--at", text, "NAME=VALUE, such as x=1/3");
  if (Object.hasOwn(earlier, name)) fail("invalid", `--at gives ${name} a value twice`);
  return { ...earlier, [name]: text.slice(cut + 1) };
}

/** Adds the entries of one comma-separated list to those before it. A comma in brackets does not count. */
export function addEntries(text: string, earlier: readonly string[] = []): string[] {
  const entries = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (character === "," && depth === 0) entries.push("");
    else entries[entries.length - 1] += character;
  }
  return [...earlier, ...entries.map((entry) => entry.trim())];
}
