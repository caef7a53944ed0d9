// Bundles the command and the library into dist/. The type declarations come from declarations.js.
import { build } from "esbuild";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { AS_SCRIPT, bytecodeOf, ENGINE } from "./precompile.js";
import { BUILD_RECORD, fingerprint, manifest, publish, readText, root, subpaths } from "./project.js";
import { watchOptions } from "./watch-options.js";

const dist = join(root, "dist");
const LICENSES = "dist/BUNDLED-LICENSES.txt";

/** An unused chunk is kept this long, for a running command that has yet to load it. */
const CHUNK_GRACE_MS = 10 * 60 * 1000;

const COMMAND = [
  { in: "src/cli/main.ts", out: "cli" },
  { in: "src/cli/threads/worker.ts", out: "worker" },
];
/** A browser applies no import map to a worker, so this one holds its dependencies. */
const ASYNC_WORKER = [{ in: "src/async/async-worker.ts", out: "async-worker" }];
const LIBRARY = subpaths.map(({ entry, code }) => ({ in: entry, out: basename(code, ".js") }));

/** commander is CommonJS, and requires Node's modules. */
const REQUIRE =
  'import NodeModule from "node:module";\nconst require = NodeModule.createRequire(import.meta.url);';

/** commander, the one development dependency that the source imports, is bundled to start sooner. */
function bundle(entries, { define, ...settings } = {}) {
  return build({
    absWorkingDir: root,
    entryPoints: entries,
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "node20",
    charset: "utf8",
    // A class field that is only declared would cost a call in each constructor.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    external: ["node:*", ...Object.keys(manifest.dependencies)],
    define: { TENDSTO_VERSION: JSON.stringify(manifest.version), ...define },
    inject: ["scripts/clock.js"],
    banner: { js: entries === COMMAND ? REQUIRE : "" },
    metafile: true,
    write: false,
    logLevel: "warning",
    ...settings,
  });
}

/** The folders of the packages that have code in an output. */
function bundledPackages({ inputs }) {
  const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
  return [...new Set(used.flatMap((input) => input.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []))];
}

/** A package's NOTICE, if it has one, and its licence. */
function legalTexts(folder) {
  const files = readdirSync(join(root, folder));
  const names = [/^notice\b/i, /^licen[cs]e\b/i].flatMap((kind) => files.filter((name) => kind.test(name)));
  if (names.length === 0) throw new Error(`${folder} cannot be bundled: it has no licence file`);
  return names.map((name) => `${folder.replace(/.*node_modules\//, "")}\n\n${readText(join(folder, name))}`);
}

function removeOldChunks() {
  const chunks = join(dist, "chunks");
  for (const name of existsSync(chunks) ? readdirSync(chunks) : []) {
    const written = statSync(join(chunks, name), { throwIfNoEntry: false })?.mtimeMs;
    if (written < Date.now() - CHUNK_GRACE_MS) rmSync(join(chunks, name), { force: true });
  }
}

/** Bundles and writes, with the notices of what went in, and gives esbuild's account of each output. */
async function emit(entries, settings) {
  // esbuild has printed the errors by the time it rejects.
  const { outputFiles, metafile } = await bundle(entries, settings).catch(() => process.exit(1));
  const isEntry = (file) => Number(dirname(file.path) === dist);
  // Chunks go first, so that no entry names one that is not there yet.
  for (const { path, text } of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b))) {
    const [, output] = Object.entries(metafile.outputs).find(([name]) => join(root, name) === path);
    const notices = bundledPackages(output).map(
      (folder) => `\n/*! Includes code from ${legalTexts(folder)[0]}*/\n`,
    );
    publish(path, text + notices.join(""));
  }
  return metafile.outputs;
}

// Taken first, so that an edit made during the build leaves it stale.
const source = fingerprint();
const [whole, evalOnly] = ["command", "eval"].map((name) => `chunks/${name}-${source.slice(0, 12)}`);
// Each command is declared in the file of its name.
const otherCommands = readdirSync(join(root, "src/cli/commands"))
  .map((file) => basename(file, ".ts"))
  .filter((name) => name !== "eval");
const define = { TENDSTO_PRECOMPILED: JSON.stringify({ whole, evalOnly, otherCommands, engine: ENGINE }) };
// Bundled with the library, the command would be cut wherever two subpaths part ways, and start slowly.
const modules = Object.assign(
  ...(await Promise.all([
    emit(COMMAND, { define }),
    emit(LIBRARY, { plugins: [watchOptions] }),
    emit(ASYNC_WORKER, {
      splitting: false,
      external: [],
      platform: "browser",
      mainFields: undefined,
      minify: true,
    }),
  ])),
);
const start = Object.keys(modules).find((path) => modules[path].entryPoint === "src/cli/start.ts");
const commandTable = Object.values(modules).find(({ inputs }) => "src/cli/commands/eval.ts" in inputs);
const loadedByOthers = commandTable.imports
  .filter(({ kind, path }) => kind === "dynamic-import" && modules[path].entryPoint !== "src/cli/eval.ts")
  .map(({ path }) => `./${path}`);
const scripts = await Promise.all([
  emit([{ in: start, out: whole }], AS_SCRIPT),
  emit([{ in: start, out: evalOnly }], {
    ...AS_SCRIPT,
    external: [...AS_SCRIPT.external, ...loadedByOthers],
  }),
]);
const described = Object.assign({}, modules, ...scripts);
const bytecodes = [whole, evalOnly].map((script) => {
  const path = `dist/${script}.cjs.bytecode`;
  publish(join(root, path), bytecodeOf(readText(`dist/${script}.cjs`)));
  return path;
});

const packages = new Set(Object.values(described).flatMap(bundledPackages));
publish(join(root, LICENSES), [...packages].flatMap(legalTexts).join("\n\n"));
publish(
  join(root, BUILD_RECORD),
  JSON.stringify({ fingerprint: source, outputs: [...Object.keys(described), ...bytecodes, LICENSES] }),
);
removeOldChunks();
