import fc from "fast-check";

// CI runs few cases from one seed. For a long run: SEED=7 RUNS=2000 npx vitest run properties
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20240), numRuns: Number(process.env.RUNS ?? 40) });
