#!/usr/bin/env node
// SIGINT is left alone on purpose. Evaluation is synchronous, so a handler could not run until it
// was over, whereas the default action ends the process at once.
import { runProgram } from "./program.js";
import { guardStreams } from "./streams.js";

guardStreams();
process.exitCode = await runProgram(process.argv.slice(2));
