import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { numeralsOf, readTable } from "../../../src/tools/table/table.js";

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  windows: (text) => Buffer.from(text, "latin1"),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  unmarkedUtf16be: (text) => Buffer.from(text, "utf16le").swap16(),
};

const dialect = fc.record({
  delimiter: fc.constantFrom(",", ", ", ";", "\t", " ", "    "),
  hasCommas: fc.boolean(),
  isQuoted: fc.boolean(),
  hasHeading: fc.boolean(),
  preamble: fc.subarray(["Fläche über h", "", "# run 2, tolerance 1e-8"]),
  between: fc.subarray(["", "# restart"]),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

test.each(["basel-doubles.csv", "trapezoid.csv", "half-powers.tsv", "nasa-diffuser.csv", "leibniz.txt"])(
  "%s reads the same however it is saved",
  (name) => {
    const text = readFileSync(
      new URL(`../../../test/tools/extrapolate/tables/${name}`, import.meta.url),
      "utf8",
    );
    const rows = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(/[,\t]/));
    const heading = /^\d/.test(text) ? ["value"] : rows.shift();
    fc.assert(
      fc.property(
        dialect,
        ({ delimiter, hasCommas, isQuoted, hasHeading, preamble, between, lineEnd, encoding }) => {
          fc.pre(isQuoted || !hasCommas || !delimiter.startsWith(","));
          const cell = (plain) =>
            (hasCommas ? plain.replace(".", ",") : plain).replace(/.+/, isQuoted ? '"$&"' : "$&");
          const [first, ...rest] = [...(hasHeading ? [heading] : []), ...rows].map((row) =>
            row.map(cell).join(delimiter),
          );
          const table = readTable(
            ENCODINGS[encoding]([...preamble, first, ...between, ...rest, ""].join(lineEnd)),
          );
          expect(table.columns.map((column) => numeralsOf(table, column))).toEqual(
            heading.map((_, j) => rows.map((row) => row[j])),
          );
        },
      ),
    );
  },
);

const NAMES = ["h", "drag #2"];
const BLOCKS = {
  coarse: [
    ["0.4", "1.16"],
    ["0.2", "1.04"],
    ["0.1", "1.01"],
  ],
  fine: [
    ["0.4", "2.16"],
    ["0.2", "2.04"],
    ["0.1", "2.01"],
  ],
};
const quoted = NAMES.map((name) => `"${name}"`);

/** Each gives the rows of cells that come before a block; `i` counts the blocks. */
const OPENINGS = {
  tecplot: (title, i) => [...(i ? [] : [[`variables = ${quoted[0]}`, quoted[1]]]), [`zone t="${title}"`]],
  comments: (title, i) => [[], [`# ${title}`], ...(i ? [] : [quoted])],
  titles: (title) => [[], [title], quoted],
  units: (title) => [[], [], [title], [], quoted, ["[m]", "kN"]],
};

test.each(Object.keys(OPENINGS))("blocks under %s read the same however they are saved", (kind) =>
  fc.assert(
    fc.property(dialect, fc.constantFrom("coarse", "fine"), fc.boolean(), (saved, wanted, isByTitle) => {
      const { delimiter, hasCommas, preamble, lineEnd, encoding } = saved;
      const cell = (plain) => (hasCommas && !delimiter.startsWith(",") ? plain.replace(".", ",") : plain);
      const rows = Object.entries(BLOCKS).flatMap(([title, data], i) => [
        ...OPENINGS[kind](title, i),
        ...data.map((row) => row.map(cell)),
      ]);
      const file = ENCODINGS[encoding](
        [...preamble, ...rows.map((row) => row.join(delimiter))].join(lineEnd),
      );
      const table = readTable(file, { block: isByTitle ? wanted : Object.keys(BLOCKS).indexOf(wanted) + 1 });
      expect(table.columns.map((column) => [column.name, ...numeralsOf(table, column)])).toEqual(
        NAMES.map((name, j) => [name, ...BLOCKS[wanted].map((row) => row[j])]),
      );
    }),
  ),
);
