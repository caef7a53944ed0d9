// Runs scripts in mpmath and PARI/GP. Debian has them as python3-mpmath, python3-gmpy2 and pari-gp.
import { spawnSync } from "node:child_process";

function output(command, input, seconds) {
  const { status, stdout } = spawnSync(command[0], command.slice(1), {
    input,
    encoding: "utf8",
    timeout: 1000 * seconds,
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

function peer(name, commands, versionScript) {
  for (const command of commands) {
    const version = output(command, versionScript, 20);
    if (version) return { name, version, run: (script, seconds = 600) => output(command, script, seconds) };
  }
  console.log(`${name} is not installed: skipped`);
  return undefined;
}

/**
 * `{ name, version, run(script, seconds) }`, where `run` gives what the script printed, or `undefined` if
 * it failed. Without gmpy2 mpmath is several times slower, so it then counts as not installed.
 */
export function mpmath() {
  const pythons = [process.env.PYTHON, "python3", "/usr/bin/python3"].filter(Boolean);
  const commands = pythons.map((python) => [python, "-"]);
  const script = "import mpmath, gmpy2; print(mpmath.__version__, 'with gmpy2', gmpy2.version())";
  return peer("mpmath + gmpy2", commands, script);
}

/** Like `mpmath`, for PARI/GP. */
export function pari() {
  return peer("PARI/GP", [["gp", "-q", "-f"]], 'print(strjoin(version()[1..3], "."))');
}
