const UNPRINTABLE = /[\p{C}\p{M}]/gu;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** One line that cannot move the cursor or reorder itself, with a character for each character of `text`. */
export function harmless(text: string): string {
  return text.replace(/\s/g, " ").replace(UNPRINTABLE, "\ufffd");
}

const WINDOW = 72;

/** The input, or the part of it around a column (from 1), and under it a caret. */
export function pointAt(input: string, column: number): [input: string, caret: string] {
  const characters = Array.from(harmless(input));
  const start = Math.max(0, Math.min(column - 1 - WINDOW / 2, characters.length - WINDOW));
  const before = (start > 0 ? "…" : "") + characters.slice(start, column - 1).join("");
  const after = characters.slice(column - 1, start + WINDOW).join("");
  const width = Array.from(before.replace(WIDE, "  ")).length;
  return [`  ${before}${after}${start + WINDOW < characters.length ? "…" : ""}`, `  ${" ".repeat(width)}^`];
}
