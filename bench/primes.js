// The twin prime constant against PARI/GP's prodeulerrat. Each is a fresh process, and its start-up counts.
import { execFileSync } from "node:child_process";
import { CLI } from "./support/command.js";
import { bestTime, printTable } from "./support/measure.js";
import { pari } from "./support/peers.js";

const peer = pari();
const rows = (peer ? [100, 1000, 2000] : []).map((digits) => {
  const values = [];
  const words = [CLI, "primeproduct(1 - 1/(p - 1)^2, p, 3, inf)", "--digits", `${digits}`];
  const script = `default(realprecision, ${digits}); print(prodeulerrat(1 - 1/(p - 1)^2, 1, 3))`;
  const [ours, theirs] = [
    () => execFileSync(process.execPath, words, { encoding: "utf8", stdio: "pipe" }),
    () => peer.run(script),
  ].map((compute, i) => bestTime(() => (values[i] = compute().slice(0, digits)), 4));
  if (values[0] !== values[1]) throw new Error(`the values differ at ${digits} digits`);
  return [digits, ours, theirs, theirs / ours];
});
printTable("The twin prime constant", ["digits", "tendsto, ms", "PARI/GP, ms", "speed over PARI/GP"], rows);
