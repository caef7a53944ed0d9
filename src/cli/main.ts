#!/usr/bin/env node
import { loadPrecompiled } from "./precompiled.js";

const words = process.argv.slice(2);
// A precompiled script cannot import an ES module, which `verify --function` must.
const importsModule = words.some((word) => word.startsWith("--function"));
const { start } = (importsModule ? undefined : loadPrecompiled(words)) ?? (await import("./start.js"));
process.exitCode = await start(words);
