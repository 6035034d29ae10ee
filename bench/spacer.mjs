// Z3's Spacer as a command of its own, and the Horn clauses that it is given.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { inProject } from "./measure.mjs";

/** The built package keeps these to itself, so they are taken from the source. */
const [internals] = buildSync({
  stdin: {
    contents: `export { primed, readProblem } from "./formats/read/index.ts";
      export { conjuncts, variablesOf } from "./logic/index.ts";
      export { applicationOf, nameOf, sortOf } from "./smt/syntax.ts";`,
    resolveDir: inProject("src"),
  },
  bundle: true,
  platform: "node",
  format: "esm",
  write: false,
}).outputFiles;
const { applicationOf, conjuncts, nameOf, primed, readProblem, sortOf, variablesOf } = await import(
  `data:text/javascript,${encodeURIComponent(internals.text)}`
);

const textOf = (term) => (term.args.length > 0 ? applicationOf(term, textOf) : nameOf(term));

/** One predicate for each location, over all the variables, and one clause for each transition. Nothing is reduced. */
function directClauses({ variables, start, goals, transitions }) {
  const ends = transitions.flatMap(({ from, to }) => [from, to]);
  const names = new Map([...new Set(ends)].map((location, i) => [location, `location${i}`]));
  for (const location of [start, ...goals.map((goal) => goal.location)]) names.delete(location);
  const nexts = variables.map(primed);
  const at = (location, values) => `(${[names.get(location), ...values.map(nameOf)].join(" ")})`;
  const clauses = transitions.map(({ from, to, relation }) => {
    const binders = variablesOf(relation, ...variables, ...nexts).map((each) => `(${nameOf(each)} ${sortOf(each)})`);
    const body = [names.has(from) ? at(from, variables) : "true", ...conjuncts(relation).map(textOf)].join(" ");
    return `(assert (forall (${binders.join(" ")}) (=> (and ${body}) ${names.has(to) ? at(to, nexts) : "false"})))`;
  });
  const predicates = [...names.values()].map(
    (name) => `(declare-fun ${name} (${variables.map(sortOf).join(" ")}) Bool)`,
  );
  return ["(set-logic HORN)", ...predicates, ...clauses, "(check-sat)"].join("\n");
}

export function hornText(path) {
  const text = readFileSync(path, "utf8");
  return path.endsWith(".nts") ? directClauses(readProblem({ path, text })) : text;
}

const RUN_PACKAGED_Z3 = `
  const script = require("node:fs").readFileSync(0, "utf8");
  require("z3-solver").init().then(async ({ Z3 }) => {
    console.log(await Z3.eval_smtlib2_string(Z3.mk_context(Z3.mk_config()), script));
    process.exit(0);
  });`;

const ANSWERS = { sat: "proved", unsat: "failed" };

function spacer(name, [command, ...args], options) {
  const run = (clauses, timeout) => {
    const started = performance.now();
    const { stdout, error } = spawnSync(command, args, {
      cwd: inProject("."),
      input: `(set-option :fp.engine spacer)${options}\n${clauses}`,
      encoding: "utf8",
      timeout: timeout * 1000,
      killSignal: "SIGKILL",
    });
    const answer = stdout?.split("\n")[0];
    const isUndecided = error?.code === "ETIMEDOUT" || answer === "unknown";
    return {
      verdict: ANSWERS[answer] ?? (isUndecided ? "unknown" : "error"),
      seconds: (performance.now() - started) / 1000,
    };
  };
  return { name, run };
}

const installed = /\d[\d.]+/.exec(spawnSync("z3", ["--version"], { encoding: "utf8" }).stdout ?? "")?.[0];
const packaged = JSON.parse(readFileSync(inProject("node_modules/z3-solver/package.json"), "utf8")).version;

/** The installed Z3 if it has these options, and else the WebAssembly build that genproof itself uses. */
function spacerWith(label, options) {
  const isNative = installed && spawnSync("z3", ["-in"], { input: options, encoding: "utf8" }).stdout === "";
  return isNative
    ? spacer(`${label}, Z3 ${installed}`, ["z3", "-in"], options)
    : spacer(`${label}, Z3 ${packaged} (WebAssembly)`, [process.execPath, "-e", RUN_PACKAGED_Z3], options);
}

export const SPACERS = [spacerWith("Spacer", ""), spacerWith("global", "(set-option :fp.spacer.global true)")];
