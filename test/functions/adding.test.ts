// Follows the steps of CONTRIBUTING.md on a copy of the source.
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readText, root } from "../../scripts/project.js";
import { blocksOf } from "../docs/markdown.js";
import { gradeAgainst } from "../engine/grading.js";

const [{ text: record }] = blocksOf(readText("CONTRIBUTING.md")).filter(({ language }) => language === "ts");

const withRow = {
  name: "one record and one row",
  setup(bundler) {
    bundler.onResolve({ filter: /^new record$/ }, () => ({ path: join(root, "src/functions/ncdf.ts") }));
    bundler.onLoad({ filter: /ncdf\.ts$/ }, () => ({ contents: record, loader: "ts" }));
    bundler.onLoad({ filter: /functions.table\.ts$/ }, ({ path }) => ({
      contents: `import { NCDF } from "new record";${readFileSync(path, "utf8").replace(/const ADDED.*= \[/, "$& NCDF,")}`,
      loader: "ts",
    }));
  },
};

let evaluate;
beforeAll(async () => {
  const settings = { bundle: true, write: false, format: "iife", globalName: "library", plugins: [withRow] };
  const { outputFiles } = await build({ entryPoints: [join(root, "src/engine/evaluate.ts")], ...settings });
  ({ evaluate } = new Function(`${outputFiles[0].text} return library;`)());
});

// The values are from mpmath.
test.each([
  ["ncdf(1)", "proven", "0.8413447460685429485852325456320379224779"],
  ["sum((ncdf(1/k) - 1/2)/k, k, 1, inf)", "estimated", "0.5933307536895604709482485075150852847759"],
  ["integral(ncdf(x), x, -2, 3)", "proven", "2.991891451700218086045647982315689372313"],
  ["limit((ncdf(x) - 1/2)/x, x, 0)", "proven", "0.3989422804014326779399460599343818684759"],
  ["derivative(ncdf(x^2), x, 1, 3)", "proven", "-2.903648694229720197573962315226727857944"],
  ["root(ncdf(x) - 0.975, x, 0, 5)", "proven", "1.959963984540054235524594430520551527956"],
  ["sum(ncdf(k)/k^2, k, 1, inf)", "estimated", "1.480439300313434675773522618417731493384"],
  ["integral(ncdf(x)*exp(-x), x, 0, inf)", "proven", "0.7615782918651233716818438368456484975541"],
  ["integral(ncdf(x), x, -inf, 0)", "estimated", "0.3989422804014326779399460599343818684759"],
  ["limit(ncdf(x), x, inf)", "proven", "1"],
])("a record with only what the compiler asks for gives %s", (text, status, truth) => {
  const result = evaluate(text);
  expect([result.status, gradeAgainst(result, truth)]).toEqual([status, "right"]);
});

test("a tail that only an expansion would give is refused", () => {
  expect(evaluate("limit(x*exp(x^2/2)*(1 - ncdf(x)), x, inf)").status).toBe("unknown");
});

test("it shows a divergence, and its name is suggested and yields to a variable", () => {
  expect(evaluate("sum(ncdf(k)/k, k, 1, inf)").status).toBe("diverges");
  expect(evaluate("ncfd(1)").reason).toContain('did you mean "ncdf"');
  expect(evaluate("ncdf(2 + 1)", { at: { ncdf: 5 } }).value).toBe("15");
});
