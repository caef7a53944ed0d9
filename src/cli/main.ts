#!/usr/bin/env node
import { loadPrecompiled } from "./precompiled.js";

const { start } = loadPrecompiled() ?? (await import("./start.js"));
process.exitCode = await start(process.argv.slice(2));
