// A user's project, with the tarball installed and `usage.ts` type-checked and compiled to `usage.js`.
import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";

export { expect };

const TSC = join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");

export const test = base.extend({
  project: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const cwd = mkdtempSync(join(tmpdir(), "forewarn-npm-"));
      writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
      copyFileSync(process.env.FOREWARN_TARBALL, join(cwd, "forewarn.tgz"));
      copyFileSync(join(import.meta.dirname, "usage.ts"), join(cwd, "usage.ts"));
      execSync("npm install --offline --no-audit --no-fund forewarn.tgz", { cwd });
      const options = ["--strict", "--module", "nodenext", "--target", "esnext", "usage.ts"];
      execFileSync(process.execPath, [TSC, ...options], { cwd, stdio: "inherit" });
      await use(cwd);
      rmSync(cwd, { recursive: true });
    },
    { scope: "worker" },
  ],
});

/** What `usage.ts` prints. */
export const USAGE = {
  bounds: [1, null],
  steps: [
    [2, null],
    [1, 1],
    [0, 0],
  ],
  refused: expect.stringContaining("`run`"),
  witness: [],
  diagnosable: true,
  sensors: ["rattle", "run"],
  pairs: 3,
  fsm: expect.stringMatching(/^3\n/),
  code: expect.stringContaining("rattle"),
  time: [15, 15],
  properties: [{ lead: 2 }, { lead_in_time: 16 }],
  timeSensors: true,
  risk: [0, 0, expect.closeTo(0.25, 9)],
  announced: 1,
  fitted: "minutes",
  distances: [3, 2],
};
