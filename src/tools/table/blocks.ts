import { badArgument, fail, type Interruptible, unless } from "../../base/index.js";
import { excerpt } from "../../language/text/error.js";
import { type DecimalMark, numeralOf } from "./cell.js";
import { type FileLayout, fileLayoutOf } from "./layout.js";
import { type Block, COMMENT, countLines } from "./records.js";
import { tecplotZones } from "./tecplot.js";

export interface ReadOptions extends Interruptible {
  readonly mark?: DecimalMark;
  /** The block to read, by title or by position from 1. */
  readonly block?: string | number;
}

/** A file with more gaps than this is just widely spaced. */
const MAX_BLOCKS = 1000;
const GAP = /\n(?:[ \t,;]*\n){1,100}/g;

/** Rows of data between blank lines, with any text since the rows before. */
interface Paragraph {
  readonly start: number;
  readonly layout: FileLayout;
  readonly above: readonly string[];
}

function paragraphsOf(text: string, { mark, check }: ReadOptions): Paragraph[] {
  const ends: number[] = [];
  for (const gap of text.matchAll(GAP)) if (ends.push(gap.index + gap[0].length) > MAX_BLOCKS) return [];
  if (ends.length === 0) return [];
  const paragraphs: Paragraph[] = [];
  let [start, previous] = [0, 0];
  for (const end of [...ends, text.length]) {
    check?.();
    const part = text.slice(previous, end);
    const layout = unless(["invalid"], () => fileLayoutOf({ text: part, linesBefore: 0 }, mark));
    // "Run 3" and "Mach, 0.2" are titles and settings, though they hold numbers.
    if (layout && (layout.numeric.length > 1 || layout.width === 1)) {
      const earlier = text.slice(start, previous).split("\n");
      const above = [...earlier, ...part.split("\n", layout.rows[0].number - 1)];
      paragraphs.push({ start, layout, above: above.filter((line) => /[\p{L}\d]/u.test(line)) });
      start = end;
    }
    previous = end;
  }
  return paragraphs;
}

function columnOf({ layout }: Paragraph, j: number): number[] {
  return layout.rows.map(({ cells }) =>
    Number(numeralOf(cells[j] ?? "", ".") ?? numeralOf(cells[j] ?? "", ",")),
  );
}

function isMonotone(x: readonly number[]): boolean {
  return x.slice(1).every((value, i) => (value - x[i]) * (x[1] - x[0]) > 0);
}

/** A blank line alone parts nothing: a new block has a heading of its own, or its n or h starts afresh. */
function startsAfresh(before: Paragraph, next: Paragraph): boolean {
  if (next.above.some((line) => !COMMENT.test(line))) return true;
  const least = Math.min(before.layout.rows.length, next.layout.rows.length);
  if (next.layout.width === 1) return least > 2 && next.above.length > 0 && before.above.length > 0;
  const ordered = next.layout.numeric.find((j) => [before, next].every((p) => isMonotone(columnOf(p, j))));
  return (
    least > 1 && ordered !== undefined && !isMonotone([before, next].flatMap((p) => columnOf(p, ordered)))
  );
}

function blocksBetweenGaps(text: string, options: ReadOptions): Block[] {
  const paragraphs = paragraphsOf(text, options);
  const fresh = paragraphs.filter((paragraph, i) => i === 0 || startsAfresh(paragraphs[i - 1], paragraph));
  const firsts = fresh.length === 1 && options.block !== undefined ? paragraphs : fresh;
  if (firsts.length < 2) {
    const titles = options.block === undefined ? [] : titlesOf(text, options.mark);
    return [{ titles, names: [], text, linesBefore: 0 }];
  }
  let linesBefore = 0;
  return firsts.map(({ start, above }, i) => {
    linesBefore += countLines(text, firsts[i - 1]?.start ?? 0, start);
    const own = text.slice(start, firsts[i + 1]?.start);
    return { titles: above.map(bareTitle), names: firsts[0].layout.names, text: own, linesBefore };
  });
}

function titlesOf(text: string, mark: DecimalMark | undefined): string[] {
  return text.split("\n", fileLayoutOf({ text, linesBefore: 0 }, mark).rows[0].number - 1).map(bareTitle);
}

function bareTitle(line: string): string {
  return line
    .slice(0, 1000)
    .replace(COMMENT, "")
    .replace(/^[\s"#[=*-]+|[\s",;:\]=*-]+$/g, "");
}

function listed(blocks: readonly Block[]): string {
  const described = blocks.slice(0, 12).map(({ titles }, i) => {
    // The file's own title stands above the first block's, and the headings above every one.
    const distinct = titles.filter((title) => blocks.some((other) => !other.titles.includes(title)));
    return `block ${i + 1}${distinct.length > 0 ? ` (${excerpt(distinct.join(", "))})` : ""}`;
  });
  return described.join(", ") + (blocks.length > 12 ? ", …" : "");
}

/** The zone or block that is asked for, or the only one. `text` has \n for its line ends. */
export function chosenBlock(text: string, options: ReadOptions): Block {
  const blocks = tecplotZones(text, MAX_BLOCKS) ?? blocksBetweenGaps(text, options);
  if (options.block === undefined)
    return blocks.length === 1 ? blocks[0] : fail("invalid", `choose the block: ${listed(blocks)}`);
  const wanted = String(options.block).trim();
  const lower = wanted.toLowerCase();
  const tests: ((block: Block, i: number) => boolean)[] = [
    ({ titles }) => titles.includes(wanted),
    (_, i) => String(i + 1) === wanted,
    ({ titles }) => titles.some((title) => title.toLowerCase() === lower),
    ({ titles }) => /\p{L}/u.test(wanted) && titles.some((title) => title.toLowerCase().includes(lower)),
  ];
  const matches = tests.map((test) => blocks.filter(test)).find((found) => found.length > 0) ?? [];
  return matches.length === 1
    ? matches[0]
    : badArgument("block", options.block, `just one of ${listed(blocks)}`);
}
