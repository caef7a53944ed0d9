import fc from "fast-check";
import { expect, test } from "vitest";
import { readLines } from "../../../src/cli/batch/lines.js";

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

test("lines do not depend on the encoding, the line ends or the size of the chunks", async () => {
  const longest = 6;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.string({ unit: fc.constantFrom("a", " ", "π", "𝑥", "\u0a0d") }).map((text) => `{${text}`)),
      fc.constantFrom("", "\ufeff"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      fc.constantFrom(...ENCODINGS),
      fc.integer({ min: 1, max: 9 }),
      async (texts, mark, end, isEnded, encode, size) => {
        const bytes = encode(mark + texts.join(end) + (isEnded && texts.length > 0 ? end : ""));
        const lines = [];
        for await (const line of readLines(inChunks(bytes, size), longest)) lines.push(line);
        expect(lines).toEqual(
          texts.map((text, i) => ({ number: i + 1, text: text.length > longest ? undefined : text })),
        );
      },
    ),
  );
});
