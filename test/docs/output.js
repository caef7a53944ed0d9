/**
 * What was printed, laid out for comparison with what a page shows: the shown text itself if they agree.
 * There, "…" on a line of its own stands for any lines, and elsewhere for the rest of that stretch of a line.
 */
export function asShown(printed, shown) {
  const text = printed.replace(/ +$/gm, "").trimEnd();
  const escaped = (part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown
    .split("\n")
    .map((line) => (line === "…" ? "(?:.*\\n)*" : `${line.split("…").map(escaped).join(".*")}\\n`));
  return new RegExp(`^${lines.join("")}$`).test(`${text}\n`) ? shown : text;
}
