// The package in Node.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test, USAGE } from "./installed.js";

const requireIn = (project) => createRequire(join(project, "usage.js"));

test("the tarball installs in an empty folder, type-checks a user's program, and runs it", ({ project }) => {
  expect(JSON.parse(execFileSync(process.execPath, ["usage.js"], { cwd: project }))).toEqual(USAGE);
});

test("`require`, a default import and the paths of its files all reach the package", ({ project }) => {
  const require = requireIn(project);
  const { Analysis } = require("forewarn");
  expect(new Analysis("from,event,to,initial\na,x,b,yes\nb,x,a,no\n").report().plant_states).toBe(2);
  expect(require("forewarn/forewarn").Analysis).toBe(Analysis);
  expect(require("forewarn/forewarn.js").Analysis).toBe(Analysis);
  expect(require("forewarn/package.json").name).toBe("forewarn");
  expect(require.resolve("forewarn/forewarn_bg.wasm")).toMatch(/forewarn_bg\.wasm$/);

  const program = 'import forewarn from "forewarn"; console.log(typeof forewarn.Analysis)';
  const options = { cwd: project, input: program, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe("function\n");
});

test("messages give the cause, and name no command-line flag", ({ project }) => {
  const { Analysis, convert } = requireIn(project)("forewarn");
  const messagesOf = (work) => {
    try {
      return work().report().warnings.join("\n");
    } catch (error) {
      return error.message;
    }
  };
  const table = "from,event,to,initial\na,x,b,yes\nb,x,c,no\nc,x,a,no\n";
  const toggle = (event) => ({
    name: event,
    states: [{ name: "off", initial: true }, { name: "on" }],
    transitions: [["off", event, "on"]],
  });
  const network = { format: "forewarn", version: 1, automata: [..."abc"].map(toggle) };
  const runes = Buffer.from('<?xml version="1.0" encoding="runes"?><Automata name="\xe9"/>', "latin1");
  const cases = [
    [() => new Analysis(table, { max_states: 2 }), /limit of 2.*max_states/],
    [() => new Analysis(network, { max_states: 7 }), /max_states/],
    [() => new Analysis(network, { max_memory: 1 }), /max_memory/],
    [() => new Analysis(`digraph { ${"{".repeat(5000)} a ${"}".repeat(5000)} }`), /nesting deeper/],
    [() => new Analysis("abcde,fgh\0ijk,lmn\n"), /not text/],
    [() => new Analysis(Buffer.from(table.replaceAll("x", "\xe9"), "latin1")), /UTF-8/],
    [() => convert(runes, "json"), /runes/],
  ];
  for (const [work, cause] of cases) {
    const messages = messagesOf(work);
    expect.soft(messages).toMatch(cause);
    expect.soft(messages).not.toMatch(/--[a-z]/);
  }
});
