// The parts of a Markdown page that can go stale.
const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;

/** The fenced blocks, as `{ language, text, line }`. */
export function blocksOf(page) {
  return [...page.matchAll(FENCED)].map(({ 1: indent, 2: language, 3: body, index }) => ({
    language,
    text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: page.slice(0, index).split("\n").length,
  }));
}

const proseOf = (page) => page.replace(FENCED, "");
const SPAN = /`([^`]+)`/g;

/** What stands between backticks outside the blocks. */
export function spansOf(page) {
  return [...proseOf(page).matchAll(SPAN)].map(([, text]) => text.replace(/\s+/g, " "));
}

/** The targets of the links and pictures that stay inside the project. */
export function linksOf(page) {
  const links = proseOf(page)
    .replace(SPAN, "")
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, target]) => decodeURI(target)).filter((target) => !/^\w+:/.test(target));
}

/** The anchors of the headings: lower case, with hyphens for spaces and no other punctuation. */
export function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
