// npm run example -- NAME [arguments]: runs examples/NAME.js.
import { runNamed } from "./run-named.js";

await runNamed("examples", "example", "npm run example -- NAME");
