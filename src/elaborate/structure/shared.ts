/** Processes that share a variable at one edge run in any order. */
import { alg, Graph } from "@dagrejs/graphlib";
import { unsupported } from "../../diagnostics/diagnostic.js";
import { eq, int, ite, substitute, substitution, variablesOf, ZERO, type Term } from "../../logic/index.js";
import type { Behaviour, Design } from "./design.js";

const MAX_SHARERS = 4;

function permutations<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((first, i) => permutations(items.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

const termsOf = ({ drives, checks }: Behaviour): Term[] => [
  ...drives.map(({ update }) => update),
  ...checks.map(({ violation }) => violation),
];

/** The groups of clocked processes that shared variables tie together, each with those variables. */
function groupsOf(design: Design): { processes: Behaviour[]; nets: Term[] }[] {
  const edges = new Set(design.edges.all.map(({ variable }) => variable));
  const written = new Set(
    design.behaviours.flatMap(({ drives }) => drives.map(({ net }) => net)).filter((net) => design.sharedNets.has(net)),
  );
  const graph = new Graph({ directed: false });
  for (const process of written.size > 0 ? design.behaviours : []) {
    const mentioned = [...variablesOf(...termsOf(process)), ...process.drives.map(({ net }) => net)];
    if (!mentioned.some((name) => edges.has(name))) continue;
    for (const net of mentioned.filter((name) => written.has(name))) {
      graph
        .setNode(`process ${process.id}`, { process })
        .setNode(net.name, { net })
        .setEdge(`process ${process.id}`, net.name);
    }
  }
  return alg.components(graph).map((nodes) => {
    const labels = nodes.map((node) => graph.node(node) as { process?: Behaviour; net?: Term });
    return { processes: labels.flatMap(({ process }) => process ?? []), nets: labels.flatMap(({ net }) => net ?? []) };
  });
}

/** The values of the shared variables as each process finds them, and at the end, in one order. */
function runInOrder(order: readonly Behaviour[], nets: readonly Term[]): Map<Behaviour | "end", Map<Term, Term>> {
  const views = new Map<Behaviour | "end", Map<Term, Term>>();
  let state = new Map(nets.map((net) => [net, net]));
  for (const process of order) {
    const before = state;
    views.set(process, before);
    state = new Map(before);
    for (const { net, update } of process.drives) if (before.has(net)) state.set(net, substitute(update, before));
  }
  return views.set("end", state);
}

function interleave(design: Design, processes: readonly Behaviour[], nets: readonly Term[]): Behaviour[] {
  if (processes.length > MAX_SHARERS)
    throw unsupported(`more than ${MAX_SHARERS} clocked processes that share variables`, processes[MAX_SHARERS].span);
  const runs = permutations(processes).map((order) => runInOrder(order, nets));
  const choice = design.nets.add(`order'${nets[0].name}`, "int", {
    role: "choice",
    low: ZERO,
    high: int(runs.length - 1),
    format: { kind: "integer" },
  });
  const seenBy = (who: Behaviour | "end", net: Term): Term =>
    runs
      .map((run) => run.get(who)?.get(net) ?? net)
      .reduceRight((rest, value, i) => ite(eq(choice, int(i)), value, rest));
  return processes.map((process, i) => {
    const inView = substitution(new Map(nets.map((net) => [net, seenBy(process, net)])));
    const own = process.drives
      .filter(({ net }) => !nets.includes(net))
      .map((drive) => ({ ...drive, update: inView(drive.update) }));
    const shared = i === 0 ? nets.map((net) => ({ net, update: seenBy("end", net) })) : [];
    return {
      ...process,
      drives: [...own, ...shared],
      checks: process.checks.map((check) => ({ ...check, violation: inView(check.violation) })),
    };
  });
}

/** The processes, with one driver for each shared variable. */
export function withSharedVariables(design: Design): Behaviour[] {
  const behaviours = [...design.behaviours];
  for (const { processes, nets } of groupsOf(design).filter((group) => group.processes.length > 1)) {
    for (const process of interleave(design, processes, nets)) behaviours[process.id] = process;
  }
  return behaviours;
}
