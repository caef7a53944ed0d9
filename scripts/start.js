// npm start -- [EXPR] [flags]: the command, ready on a fresh clone.
import "./prepare.js";

/** The Bethe logarithm of the hydrogen ground state, ln k₀(1S). */
const BETHE_LOGARITHM =
  "10*log(2) - 2*zeta(2) - 1 + sum(16*k/(k^2-1)^2*lerchphi((1+k)/(1-k), 1, 2*k), k, 2, inf)";

const words = process.argv.slice(2);
const VALUED_FLAG = /^--(digits|timeout|plot)(=|$)/;
const isFlag = (word, index) =>
  word === "--json" || VALUED_FLAG.test(word) || VALUED_FLAG.exec(words[index - 1])?.[2] === "";

if (words.every(isFlag)) {
  console.error(`The Bethe logarithm of hydrogen's ground state, ${BETHE_LOGARITHM}:`);
  process.argv.splice(2, 0, BETHE_LOGARITHM, "--digits=100");
}
// npm moves to the project's root, but the user's paths start from where they are.
if (process.env.npm_lifecycle_event === "start") process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/cli.js");
