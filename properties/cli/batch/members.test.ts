import fc from "fast-check";
import { expect, test } from "vitest";
import { members } from "../../../src/cli/batch/members.js";

test("members gives back the keys and the source texts that an object was written from", () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'a"\\{}[]:, ') });
  const source = fc.oneof(
    fc.json(),
    tricky.map((text) => JSON.stringify([text, { [text]: text }])),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(tricky, source)), fc.constantFrom("", " \t"), (pairs, gap) => {
      const written = pairs.map(([key, value]) => ["", JSON.stringify(key), ":", value, ""].join(gap));
      expect(members(`{${gap}${written.join(",")}}`)).toEqual(pairs);
    }),
  );
});
