// Bundles the built package as an application for the browser would.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { subpaths } from "./project.js";

/**
 * The minified script of `source`, whose exports it puts in the global `library`, and the files read for it.
 * Imports are resolved from `folder`. There is no shim, so an import of one of Node's modules fails.
 */
export async function bundleForBrowser(source, folder) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    minify: true,
    platform: "browser",
    format: "iife",
    globalName: "library",
    // The chunks import each other bare to fix their order, and esbuild warns as it drops those imports.
    // Only a module knows its own address, so tendsto/async loads here but cannot start its worker.
    logOverride: { "ignored-bare-import": "silent", "empty-import-meta": "silent" },
    metafile: true,
    write: false,
  });
  return { script: outputFiles[0].text, files: Object.keys(metafile.inputs) };
}

/** Each subpath whole, with its dependencies, as `{ name, entry, script, files }`. */
export function bundleSubpaths(folder) {
  return Promise.all(
    subpaths.map(async (subpath) => ({
      ...subpath,
      ...(await bundleForBrowser(`export * from "${subpath.name}";`, folder)),
    })),
  );
}

export function sizeTable(bundles) {
  const row = (name, ...sizes) => name.padEnd(44) + sizes.map((size) => size.padStart(13)).join("");
  const kilobytes = (data) => (Buffer.byteLength(data) / 1000).toFixed(1);
  const rows = bundles.map(({ name, script }) => row(name, kilobytes(script), kilobytes(gzipSync(script))));
  return [row("import", "minified kB", "gzipped kB"), ...rows].join("\n");
}
