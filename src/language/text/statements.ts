// Cuts a script into statements. It works on characters, so that a fault in one statement leaves the others whole.
import { plainCharacter } from "./characters.js";
import { refuse } from "./error.js";
import { MAX_LENGTH } from "./limits.js";
import { isCallable, type Vocabulary } from "./vocabulary.js";

export interface Statement {
  /** With blanks for its comments. */
  readonly characters: readonly string[];
  /** Where it starts in the whole text. */
  readonly start: number;
}

/** The characters of a text, which must not be too long. */
export function charactersOf(text: string): string[] {
  // A character takes at most two UTF-16 units, so this much of the text settles the question.
  const characters = Array.from(text.slice(0, 2 * MAX_LENGTH + 1));
  if (characters.length > MAX_LENGTH)
    refuse({ start: MAX_LENGTH }, `the expression is longer than ${MAX_LENGTH} characters`);
  return characters;
}

const OPEN_END = /(?:[-+*/^,=<>≤≥≠√∛∜\\]|\b(?:and|or|not))$/;
const GOES_ON = /^(?:[*/^,=<>≤≥≠!]|(?:and|or) (?!=))/;

/** Whether typed text plainly goes on: a bracket is open, or it ends in an operator. */
export function isUnfinished(text: string): boolean {
  const code = text.replace(/(?<!\\)#.*/g, "").trimEnd();
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  return count(/[([{]/g) > count(/[)\]}]/g) || (/[-+*/^=]$/.test(code) && !/^[a-z]+ -$/.test(code));
}

/** Whether a line break ends the statement `before`; undefined if the next line starts with a sign. */
function endsAtBreak(vocabulary: Vocabulary, before: string, next: string): boolean | undefined {
  const end = before.trimEnd().slice(-32);
  if (OPEN_END.test(end) || GOES_ON.test(next)) return false;
  const word = /[\p{L}\d_∑∏∫]+$/u.exec(end)?.[0].replace(/^\d+/, "");
  if (word && /^[([]/.test(next) && vocabulary.meaningOf(word)?.yields === false)
    return !isCallable(vocabulary.meaningOf(word));
  return /^[-+]/.test(next) ? undefined : true;
}

/**
 * The statements of a text. A line that starts with a sign goes on the one before if the text is a lone expression,
 * or if it is indented further; `-x` at the margin is a new statement, and `- x` there is refused.
 */
export function statementsOf(vocabulary: Vocabulary, text: string, isScript = false): Statement[] {
  const characters = charactersOf(text);
  if (/^[ -"$-:<-~]*$/.test(text)) return text.trim() ? [{ characters, start: 0 }] : [];
  // A displayed formula is one statement, however many lines it has.
  if (!isScript && /^\s*\\/.test(text) && !/(?<!\\);/.test(text)) return [{ characters, start: 0 }];
  const typed = characters.map(plainCharacter).join("");
  const plain = typed.replace(/(?<!\\)#[^\n]*/g, (comment, at: number) => {
    characters.fill(" ", at, at + comment.length);
    return " ".repeat(comment.length);
  });
  const indentAt = (index: number): number => index - plain.lastIndexOf("\n", index) - 1;
  const nextInk = (from: number): number => {
    while (plain[from] === " " || plain[from] === "\n") from++;
    return from;
  };

  function cut(mayPartAtSigns: boolean): Statement[] {
    const statements: Statement[] = [];
    let [start, depth, isMath] = [nextInk(0), 0, false];
    const endsAt = (index: number): boolean => {
      if (depth > 0 || isMath) return false;
      if (plain[index] !== "\n") return plain[index] === ";" && plain[index - 1] !== "\\";
      const next = nextInk(index);
      const ends = endsAtBreak(vocabulary, plain.slice(start, index), plain.slice(next, next + 8));
      if (ends !== undefined || !mayPartAtSigns || indentAt(next) > indentAt(start)) return ends ?? false;
      if (plain[next + 1] === " " || plain[next] === "+")
        refuse({ start: next }, "ambiguous: indent this line to go on with the last one, or end that with ;");
      return true;
    };
    for (let index = start; index <= plain.length; index++) {
      const character = plain[index];
      if (index === plain.length || ((character === "\n" || character === ";") && endsAt(index))) {
        if (index > start) statements.push({ characters: characters.slice(start, index), start });
        start = nextInk(index + 1);
        index = start - 1;
      } else if (character === "\n") index = nextInk(index) - 1;
      else if (character === "$" && plain[index - 1] !== "$") isMath = !isMath;
      else if ("([{".includes(character)) depth++;
      else if (")]}".includes(character)) depth = Math.max(0, depth - 1);
    }
    return statements;
  }

  const lone = isScript ? [] : cut(false);
  return lone.length === 1 && !/(?<![<>=!])=(?!=)|;/.test(plain) ? lone : cut(true);
}
