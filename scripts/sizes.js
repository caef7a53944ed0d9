// npm run sizes: what each subpath adds to a bundle for the browser, and what a few single imports do.
import "./prepare.js";
import { root } from "./project.js";

// This needs esbuild, which a fresh clone has only now.
const { bundleForBrowser, bundleSubpaths, sizeTable } = await import("./browser-bundle.js");

const SINGLE_IMPORTS = [
  '{ evaluate } from "tendsto"',
  '{ float64 } from "tendsto/field"',
  '{ bigfloat } from "tendsto/field"',
  '{ wynnEpsilon } from "tendsto/accelerate"',
];

const bundles = await bundleSubpaths(root);
for (const name of SINGLE_IMPORTS)
  bundles.push({ name, ...(await bundleForBrowser(`export ${name};`, root)) });
console.log(sizeTable(bundles));
