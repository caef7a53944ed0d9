import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { root, subpaths } from "../../scripts/project.js";
import { run, tool } from "./support.js";

/** Each expected error shows that a type has not decayed to `any`. */
const CONSUMER = `
${subpaths.map(({ name }, index) => `export * as subpath${index} from "${name}";`).join("\n")}
import Big from "big.js";
import { Decimal } from "decimal.js";
import Fraction from "fraction.js";
import { evaluate, type Status } from "tendsto";
import { bigfloat, decimal, fixed, rational } from "tendsto/field";
import { gamma } from "tendsto/special";

export const status: Status = evaluate("pi", { digits: 50 }).status;
const D = decimal(30);
export const own: [Decimal, Big, Fraction] = [
  gamma(D, D.from(new Decimal(5))),
  fixed(2).from(new Big(1)),
  rational.from(new Fraction(1, 3)),
];
// @ts-expect-error
evaluate("pi", { digits: "50" });
// @ts-expect-error
gamma(bigfloat(30), 0.5);
// @ts-expect-error
export const a: number = D.one;
// @ts-expect-error
export const b: number = fixed(2).one;
// @ts-expect-error
export const c: number = rational.one;
`;

/** The declarations are checked too, and get no help from the types of Node or of the browser. */
const STRICT = {
  strict: true,
  noEmit: true,
  skipDefaultLibCheck: true,
  target: "es2022",
  lib: ["es2022"],
  types: [],
};

export function testTypes(installed, tarball) {
  for (const [moduleResolution, module] of [
    ["nodenext", "nodenext"],
    ["bundler", "esnext"],
  ]) {
    it(`serve a strict program under ${moduleResolution}`, async () => {
      const folder = await installed;
      const compilerOptions = { ...STRICT, module, moduleResolution };
      writeFileSync(join(folder, "consumer.ts"), CONSUMER);
      writeFileSync(
        join(folder, "tsconfig.json"),
        JSON.stringify({ compilerOptions, files: ["consumer.ts"] }),
      );
      await run(folder, [join(root, "node_modules/.bin/tsc")]);
    });
  }

  it("pass publint", async () => run(root, [tool("publint"), "--strict", await tarball]));

  it("pass attw", async () => run(root, [tool("attw"), "--profile=esm-only", await tarball]));
}
