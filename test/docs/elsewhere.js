/** The commands that cannot run inside the suite, each with what covers it instead. */
const ELSEWHERE = [
  [/^(\.ci\/run|npm (ci|test|run (lint|docs|test:package)))$/, "CI runs it"],
  [/^npm run api( -- --check)?$/, "CI runs it, comparing"],
  [/^npm (install|run build)$/, "CI's `npm ci` installs and builds alike"],
  [/^npm (pack|install (\S+\.tgz|git\+\S+))$/, "test/package/installs.js packs, and installs in both ways"],
  [/^deno run .*$/, "test/package/deno.js runs the library and the command"],
  [/^npm run sizes$/, "test/package/browser.js prints the table of subpaths"],
  [/^npm run example -- [\w-]+$/, "the name is looked up; the suite checks the examples' figures"],
  [/^npm run bench( -- [\w-]+)?$/, "the name is looked up; timings are for a quiet machine"],
  [
    /^([A-Z]+=\d+ )+npx vitest run properties\/\S+( --testTimeout 0)?$/,
    "the suite runs it, with fewer cases",
  ],
  [/^set -e\n[^]*\nparallel --sshloginfile /, "test/cli/batch/sharding.test.ts runs this whole block"],
];

export function coveredElsewhere(command) {
  return ELSEWHERE.some(([pattern]) => pattern.test(command));
}
