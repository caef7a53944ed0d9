import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { root, subpaths } from "../../scripts/project.js";

/** The Bethe logarithm of hydrogen's ground state, and its first 100 digits. */
export const BETHE = {
  expr: "10*log(2) - 2*zeta(2) - 1 + sum(16*k/(k^2-1)^2*lerchphi((1+k)/(1-k), 1, 2*k), k, 2, inf)",
  value:
    "2.984128555765497610759777090013797969975180566170020004815926139240657662306755328686062013304047225",
};

/** A sum that has to be added term by term, and its first 60 digits, from PARI/GP. */
export const LONG_SUM = {
  expr: "sum(exp(sin(k)), k, 1, 20000)",
  leading: "25321.8194834078725043623515619967579456218450680929993148374",
};

export const BATCH = {
  lines: `{"id": 1, "expr": "${BETHE.expr}", "digits": 100}\n{"id": 2, "expr": "2/3", "digits": 5}\n`,
  values: [BETHE.value, "0.66667"],
};

export function valuesOf(batchOutput) {
  return batchOutput.match(/.+/g).map((line) => JSON.parse(line).value);
}

/** A program that loads every subpath and prints that value. It fails if the subpaths hold copies of a class. */
export const LIBRARY_USE = `
${subpaths.map(({ name }) => `import "${name}";`).join("\n")}
import { evaluate, float64, TendstoError } from "tendsto";
import { gamma } from "tendsto/special";

try {
  gamma(float64, 0);
} catch (error) {
  if (error instanceof TendstoError) console.log(evaluate("${BETHE.expr}", { digits: 100 }).value);
}`;

/** A program that aborts one call on a worker, and prints that value from another. */
export const ASYNC_USE = `
import { evaluate } from "tendsto/async";

const signal = AbortSignal.timeout(300);
await evaluate("zeta(pi)", { digits: 400000, signal }).catch(({ name }) => console.log(name));
console.log((await evaluate("${BETHE.expr}", { digits: 100 })).value);`;

export function tool(name) {
  return join(root, "test/package/tools/node_modules/.bin", name);
}

/** The standard output of a command that must succeed. */
export async function run(folder, [program, ...args], env = {}) {
  const options = { cwd: folder, env: { ...process.env, ...env }, timeout: 600_000 };
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}
