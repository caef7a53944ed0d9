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
