// The package in Chromium: as it is, and through bundlers with their default settings.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import webpack from "webpack";
import { expect, test, USAGE } from "./installed.js";

const MODULE = "/node_modules/forewarn/browser/forewarn.js";

/** Opens a page of this HTML. The project's files stand in for its server. */
async function open(page, project, html) {
  await page.context().route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === "/") return route.fulfill({ contentType: "text/html", body: html });
    const path = join(project, pathname);
    return route.fulfill(existsSync(path) ? { path } : { status: 404 });
  });
  await page.goto("http://localhost/");
}

/** What the page's program prints. */
async function printed(page, project, html) {
  const outcome = new Promise((resolve) => {
    page.on("console", (message) => resolve(message.text()));
    page.on("pageerror", (error) => resolve(`${error}`));
  });
  await open(page, project, html);
  expect(await outcome).toMatch(/^\{/);
  return JSON.parse(await outcome);
}

test("a page runs a user's program with no bundler", async ({ page, project }) => {
  const html = `<script type="importmap">{ "imports": { "forewarn": "${MODULE}" } }</script>
    <script type="module" src="usage.js"></script>`;
  expect(await printed(page, project, html)).toEqual(USAGE);
});

test("esbuild bundles a user's program", async ({ page, project }) => {
  const options = { absWorkingDir: project, entryPoints: ["usage.js"], bundle: true, outfile: "esbuild.js" };
  expect((await esbuild.build(options)).warnings).toEqual([]);
  expect(await printed(page, project, '<script src="esbuild.js"></script>')).toEqual(USAGE);
});

test("webpack bundles a user's program", async ({ page, project }) => {
  const stats = await promisify(webpack)({
    mode: "production",
    context: project,
    entry: "./usage.js",
    output: { path: project, filename: "webpack.js" },
  });
  expect(stats.compilation.errors).toEqual([]);
  expect(await printed(page, project, '<script src="webpack.js"></script>')).toEqual(USAGE);
});

test("a page has the exports that Node has", async ({ page, project }) => {
  await open(page, project, "");
  const inPage = await page.evaluate(async (address) => Object.keys(await import(address)), MODULE);
  const inNode = Object.keys(createRequire(join(project, "usage.js"))("forewarn"));
  expect(inPage).toContain("Analysis");
  expect(inPage.sort()).toEqual(inNode.sort());
});

test("a worker analyses the bytes of a file", async ({ page, project }) => {
  await open(page, project, "");
  const states = await page.evaluate((address) => {
    const program = `import { Analysis } from "${location.origin}${address}";
      const file = new Blob(["from,event,to,initial\\na,x,b,yes\\nb,x,a,no\\n"]);
      postMessage(new Analysis(await file.arrayBuffer()).report().plant_states);`;
    const worker = new Worker(URL.createObjectURL(new Blob([program], { type: "text/javascript" })), {
      type: "module",
    });
    return new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve(`the worker failed: ${message}`);
    });
  }, MODULE);
  expect(states).toBe(2);
});
