import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";

const root = join(import.meta.dirname, "../..");

test("the tarball installs in an empty folder, type-checks a user's program, and runs it", () => {
  const cwd = mkdtempSync(join(tmpdir(), "forewarn-npm-"));
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  copyFileSync(process.env.FOREWARN_TARBALL, join(cwd, "forewarn.tgz"));
  copyFileSync(join(import.meta.dirname, "usage.ts"), join(cwd, "usage.ts"));
  execSync("npm install --offline --no-audit --no-fund forewarn.tgz", { cwd });
  const options = ["--strict", "--module", "nodenext", "--target", "esnext", "usage.ts"];
  execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...options], {
    cwd,
    stdio: "inherit",
  });
  expect(JSON.parse(execFileSync(process.execPath, ["usage.js"], { cwd }))).toEqual({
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
  });
  rmSync(cwd, { recursive: true });
});
