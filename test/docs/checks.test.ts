// The checks of the manual must themselves be able to fail.
import { expect, test } from "vitest";
import { inScratchFolder } from "../cli/command.js";
import { blocksOf, linksOf } from "./markdown.js";
import { isLive, missingNames } from "./references.js";
import { checkScript, checkSession, furnish } from "./shell.js";
import { checkSnippet } from "./snippet.js";

const inShell = (check, text) =>
  inScratchFolder((folder) => {
    furnish(folder);
    check(text, folder);
  });

test("blocks are found also inside lists, and links only outside code", () => {
  const page = "[a](b.md) `f[i](x)` [c](https://example.org)\n\n1. Run\n   ```sh\n   g[i](y)\n   ```\n";
  expect(blocksOf(page)).toEqual([{ language: "sh", text: "g[i](y)\n", line: 4 }]);
  expect(linksOf(page)).toEqual(["b.md"]);
});

test("output may follow a print or its loop, and other comments are no output", async () => {
  await checkSnippet(`// π, first
    console.log("π", 1n); // π 1n
    const xs = [1, 2]; // two of them
    for (const x of xs) {
      console.log(x / 3);
    }
    // 0.333…
    // 0.6666666666666666`);
});

test.each([
  ["a wrong digit", "console.log(1 / 8); // 0.126", /0\.125/],
  ["output that is not shown", "console.log(1); // 1\nconsole.log(2);", /1\\n2/],
  ["no print", "1 + 1; // 3", /must call console\.log/],
  [
    "a name that is gone",
    'import { gone } from "tendsto/field";\nconsole.log(1); // 1',
    /gone is not exported/,
  ],
])("a snippet fails on %s", async (_, source, message) => {
  await expect(checkSnippet(source)).rejects.toThrow(message);
});

test("a session can show a file, and leave lines out", async () => {
  await inShell(checkSession, "$ cat a.txt\n1\n2\n3\n\n$ tail -n 2 a.txt\n2\n3\n$ seq 9\n1\n…\n9\n");
});

test.each([
  ["a wrong digit", checkSession, "$ tendsto 1/8\n0.126…\n…\n", /0\.125/],
  ["a line too few", checkSession, "$ seq 2\n1\n", /seq 2/],
  ["output that nothing checks", checkSession, "$ npm test\nall passed\n", /cannot be shown/],
  ["a failure", checkScript, "tendsto 1/0 | cat\n", /undefined/],
  ["an unknown program", checkScript, "ls\n", /elsewhere/],
  ["an unknown use of npm", checkScript, "npm run nothing\n", /elsewhere/],
  ["an example that is gone", checkScript, "npm run example -- gone   # a note\n", /gone/],
])("commands fail on %s", async (_, check, text, message) => {
  await expect(inShell(check, text)).rejects.toThrow(message);
});

test("names and links that lead nowhere are found", () => {
  const spans = ["npm run gone", "tendsto pi --digits 5 --gone", "tendsto/gone", "src/gone.ts", "src/field"];
  expect(spans.flatMap(missingNames)).toEqual(["gone", "--gone", "tendsto/gone", "src/gone.ts"]);
  const links = ["fields.md#balls", "fields.md#gone", "gone.md", "../LICENSE"];
  expect(links.filter((link) => !isLive("docs/cli.md", link))).toEqual(["fields.md#gone", "gone.md"]);
});
