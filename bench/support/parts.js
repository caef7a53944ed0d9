/** Runs the part that the first argument names with the other arguments; `all` of them; or by default `usual`. */
export function runParts(parts, usual = Object.keys(parts)) {
  const [name, ...rest] = process.argv.slice(2);
  if (name !== undefined && name !== "all" && !Object.hasOwn(parts, name)) {
    console.error(
      `There is no part ${JSON.stringify(name)}. The parts are: all, ${Object.keys(parts).join(", ")}`,
    );
    process.exitCode = 2;
    return;
  }
  const chosen = name === undefined ? usual : name === "all" ? Object.keys(parts) : [name];
  for (const part of chosen) parts[part](...rest);
  const others = Object.keys(parts).filter((part) => !chosen.includes(part));
  if (name === undefined && others.length > 0) console.log(`\nRun only when named: ${others.join(", ")}`);
}
