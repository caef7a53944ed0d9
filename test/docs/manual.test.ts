import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import "../cli/command.js";
import { pathsUnder, readText, root } from "../../scripts/project.js";
import { blocksOf, linksOf, spansOf } from "./markdown.js";
import { isLive, missingNames } from "./references.js";
import { checkScript, checkSession, furnish } from "./shell.js";
import { checkSnippet } from "./snippet.js";
import { typeFaults } from "./types.js";

const CHECKS = { js: checkSnippet, sh: checkScript, console: checkSession };
/** Blocks that hold data or formulas, and the record that test/functions/adding.test.ts runs. */
const INERT = ["text", "csv", "json", "ts"];
/** `npm run api` writes this page, and CI compares it. */
const GENERATED = "docs/api.md";

const pages = [...readdirSync(root), ...pathsUnder("docs")].filter(
  (path) => path.endsWith(".md") && path !== GENERATED,
);

test("every snippet passes in strict TypeScript, and one that is wrong does not", () => {
  const snippets = pages.flatMap((path) =>
    blocksOf(readText(path))
      .filter(({ language }) => language === "js")
      .map((block) => ({ path, ...block })),
  );
  const wrong = 'import { bigfloat } from "tendsto/field";\nbigfloat(9).neg(2);';
  const [control, ...faults] = typeFaults([wrong, ...snippets.map(({ text }) => text)]);
  expect(control).toEqual([expect.stringMatching(/^line 2: .*not assignable/)]);
  expect(
    snippets.flatMap(({ path, line }, i) => faults[i].map((fault) => `${path}:${line}, ${fault}`)),
  ).toEqual([]);
});

describe.each(pages)("%s", (path) => {
  const page = readText(path);
  let folder;
  beforeAll(() => furnish((folder = mkdtempSync(join(tmpdir(), "tendsto-")))));
  afterAll(() => rmSync(folder, { recursive: true }));

  test("its links, and the scripts, flags and paths that it names, exist", () => {
    expect(linksOf(page).filter((link) => !isLive(path, link))).toEqual([]);
    expect(spansOf(page).flatMap(missingNames)).toEqual([]);
  });

  for (const { language, text, line } of blocksOf(page).filter((block) => !INERT.includes(block.language))) {
    test(`the ${language} block at line ${line}`, async () => {
      expect([...Object.keys(CHECKS), ...INERT], "the languages of blocks").toContain(language);
      await CHECKS[language](text, folder);
    });
  }
});
