import { expect, test } from "vitest";
import { numeralsOf, readTable } from "../../../src/tools/table/table.js";

function read(file, options) {
  const table = readTable(file, options);
  return table.columns.map((column) => numeralsOf(table, column).join(" "));
}

test.each([
  ["1,0\n1,25\n1,361", ["1.0 1.25 1.361"]],
  ["n,s\n1,5\n2,7", ["1 2", "5 7"]],
  ["s\n1,5\n2,7", ["1.5 2.7"]],
  ["0,5 1,75\n0,25 1,72", ["0.5 0.25", "1.75 1.72"]],
  ['n,s\n"1,000",1.5\n"2,000",1.25', ["1000 2000", "1.5 1.25"]],
  ["1;1.234,5\n2;−1.235,25", ["1 2", "1234.5 -1235.25"]],
  ["Run 3\nn s\n1 1.5\n2 1.25", ["1 2", "1.5 1.25"]],
  ["grid,h,u\nfine,1/2,6.06\ncoarse,1,5.97", ["1/2 1", "6.06 5.97"]],
  ["```\n| n | s |\n|---|---|\n| 1 | 1.5 |\n| 2 | 1.25 |\n```", ["1 2", "1.5 1.25"]],
  ["1.0D-03 ! first\n1.0-100\n2.5×10^-3", ["1.0e-03 1.0e-100 2.5e-3"]],
  ["1.5, 1.25, 1.2", ["1.5 1.25 1.2"]],
])("reads %j", (text, columns) => {
  expect(read(text)).toEqual(columns);
});

test("Windows-1252 keeps its dash", () => {
  expect(read(Buffer.from("Fl\xe4che\n\x961.5\n\x961.25", "latin1"))).toEqual(["-1.5 -1.25"]);
});

test.each([
  ["1.5l\n1.25\n1.2", 'line 1, column 1: "1.5l" is not a number'],
  ["n,s\n1,abc\n2,1.25\n3,1.2", 'line 2, column 2 (s): "abc"'],
  ["1.5\n#N/A\n1.2", 'line 2, column 1: "#N/A"'],
  ["n s\n1 1.5\n2\n3 1.2", "line 3, column 2 (s): the cell is empty"],
  ['n,note,s\n1,"a\nb",1.5\n\n# c\n2,x,1.25\n3,y,1.2x', "line 7, column 3"],
  ["n,s\n1,1.5\n2,1,25\n3,1.2", "line 3 has 3 cells"],
  ["n,s\n1,1.5\n2,1.25\nTotal,5", 'line 4, column 1 (n): "Total"'],
  ["1.5\n1,25\n1.2\n1.1", "decimal mark"],
  ['n,s\n1,"1.5\n2,1.25', "line 2: a quotation mark"],
  [Uint8Array.of(0x50, 0x4b, 3, 4), "workbook"],
  [" \n", "empty"],
])("refuses %j", (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test("an ambiguous comma is refused until the mark is given", () => {
  expect(() => read("1,5\n2,7")).toThrow('line 1: "1,5" may be two columns');
  expect(read("1,5\n2,7", { mark: "," })).toEqual(["1.5 2.7"]);
  expect(read("1,5\n2,7", { mark: "." })).toEqual(["1 2", "5 7"]);
  expect(() => read("1\t6,063\n2\t5,972")).toThrow("thousands separator");
});

const names = (file, options) => readTable(file, options).columns.map(({ name }) => name);

test("nothing in a quoted cell is a comment", () => {
  const file = 'n,"drag #2",note\n2,1.5,"run 1 # a"\n4,1.25,"see ""x"" ! b\n# c"\n8,1.2,"2 // d" # "real';
  expect(read(file)).toEqual(["2 4 8", "1.5 1.25 1.2"]);
  expect(names(file)).toEqual(["n", "drag #2"]);
  expect(read('"#1" 2 1.5\n"#2" 4 1.25')).toEqual(["2 4", "1.5 1.25"]);
});

test("hexadecimal floats are read", () => {
  expect(read("0x1.8p+1 -0X1.999999999999AP-4\n0x1p-2 0x1.dp0")).toEqual(["3 0.25", "-0.1 1.8125"]);
  // π in quadruple precision
  expect(read("0x1.921fb54442d18469898cc51701b8p+1")).toEqual(["3.14159265358979323846264338327950"]);
  expect(() => read("0x1.8g+1\n0x1p0\n0x1p1")).toThrow("line 1");
});

test.each([
  "h,drag\n[m],[N]\n2,1.5\n1,1.25",
  "h;drag\nmm;kg/s\n2;1.5\n1;1.25",
  "h drag\n1 kN\n2 1.5\n1 1.25",
  "Study\nh\tdrag\n-\t-\n2\t1.5\n1\t1.25",
  "# h drag\n# (m) (N)\n2 1.5\n1 1.25",
  "h,drag\nm,\n2,1.5\n1,1.25",
])("a row of units is no heading in %j", (file) => {
  expect(names(file)).toEqual(["h", "drag"]);
  expect(read(file)).toEqual(["2 1", "1.5 1.25"]);
});

const TECPLOT = `TITLE = "Plate 2"
VARIABLES = "h"
"C_f, x=1"
ZONE T="coarse code", I=2
 DATAPACKING=POINT
2 1.5
1 1.25
zone t=B
2 2.5

1 2.25`;

test("Tecplot's zones are blocks, and its variables headings", () => {
  expect(() => read(TECPLOT)).toThrow("choose the block: block 1 (coarse code), block 2 (B)");
  expect(read(TECPLOT, { block: "coarse code" })).toEqual(["2 1", "1.5 1.25"]);
  expect(read(TECPLOT, { block: 2 })).toEqual(["2 1", "2.5 2.25"]);
  expect(names(TECPLOT, { block: "b" })).toEqual(["h", "C_f, x=1"]);
  expect(names("variables=h,u\n2 1.5\n1 1.25")).toEqual(["h", "u"]);
  expect(() => read(TECPLOT.replace("2.25", "2.2x"), { block: 2 })).toThrow("line 11");
  expect(() => read(TECPLOT.replace("POINT", "BLOCK"), { block: 1 })).toThrow("BLOCK");
  expect(() => read(TECPLOT, { block: 3 })).toThrow("just one of block 1");
});

test.each([
  "h u\n2 1.5\n1 1.25\n\n\n2 2.5\n1 2.25",
  "# first\n# h u\n2 1.5\n1 1.25\n\n# second run\n2 2.5\n1 2.25",
  "first\nh,u\n2,1.5\n1,1.25\n,\nsecond\n\nh,u\n2,2.5\n1,2.25\n",
])("blank lines part the blocks of %j", (file) => {
  expect(() => read(file)).toThrow("choose the block");
  expect(read(file, { block: file.includes("second") ? "second" : 2 })).toEqual(["2 1", "2.5 2.25"]);
  expect(read(file, { block: 1 })).toEqual(["2 1", "1.5 1.25"]);
  expect(names(file, { block: 2 })).toEqual(["h", "u"]);
});

test("a blank line within one table parts nothing, unless a block is asked for", () => {
  expect(read("1 1.5\n2 1.25\n\n3 1.2\n4 1.1")).toEqual(["1 2 3 4", "1.5 1.25 1.2 1.1"]);
  expect(read("1.5\n1.25\n\n2.5\n2.25", { block: 2 })).toEqual(["2.5 2.25"]);
});

test("very wide tables are refused at a stated limit, but a lone row may be long", () => {
  const row = "1.5,".repeat(20_000);
  expect(() => read(`${row}\n${row}`)).toThrow("line 1 has more than the limit of 10000 cells");
  expect(readTable(row).columns[0].cells).toHaveLength(20_000);
});

test("a long file keeps its line numbers, and its cells of several lines", () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `${i},"a\n${"b".repeat(700)}\nc",1.5`);
  expect(readTable(rows.join("\n")).columns[0].cells).toHaveLength(3000);
  expect(() => read([...rows, "3000,d,1.5x"].join("\n"))).toThrow("line 9001,");
});
