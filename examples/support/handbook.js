import { readdirSync } from "node:fs";

/** The checks of each file in examples/handbook, as `[part, [{ name, computed, expected }]]`. */
export async function handbookChecks() {
  const parts = readdirSync(new URL("../handbook/", import.meta.url)).map((file) =>
    file.replace(/\.js$/, ""),
  );
  return Promise.all(parts.map(async (part) => [part, (await import(`../handbook/${part}.js`)).default]));
}
