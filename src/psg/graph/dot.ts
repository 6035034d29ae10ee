/** Draws the processor structure graph for Graphviz, stage by stage. */
import { groupBy } from "../../group-by.js";
import { dotString, shortened } from "../../report/words.js";
import type { InfluencePath } from "./paths.js";
import {
  isClocked,
  isShown,
  type Connection,
  type Link,
  type Structure,
  type Vertex,
  type VertexKind,
} from "./structure.js";

const MAX_LABEL = 44;

const PORT = 'shape=cylinder, fillcolor="#cfe2f7"';
const LOOKS: Record<VertexKind, string> = {
  architectural: 'shape=box, peripheries=2, fillcolor="#cfe2f7"',
  pipeline: 'shape=box, fillcolor="#fff2c2"',
  "micro-architectural": 'shape=box, fillcolor="#dddddd"',
  "write port": PORT,
  "read port": PORT,
  "fetch port": PORT,
  multiplexer: "shape=trapezium, orientation=270",
  circuit: "shape=ellipse",
  input: "shape=cds",
  constant: "shape=plaintext",
};
const BYPASS = 'fillcolor="#c9ebc4"';
const MARKED = 'color="#d00000", penwidth=3';

const CONTROLS: readonly Connection[] = ["en", "st", "cl", "sel"];

class Drawing {
  private readonly marked: ReadonlySet<string>;
  private readonly markedLinks: ReadonlySet<string>;
  private readonly uncleared: readonly (number | undefined)[];
  private readonly shown: ReadonlySet<Vertex>;

  constructor(
    private readonly structure: Structure,
    paths: readonly InfluencePath[],
  ) {
    // Unnamed logic is drawn as part of the vertices that it feeds.
    this.shown = new Set(structure.vertices.filter(isShown));
    const ways = paths.map(({ steps }) => steps.map(({ id }) => id));
    this.marked = new Set(ways.flat());
    this.markedLinks = new Set(ways.flatMap((way) => way.slice(1).map((id, i) => `${way[i]} -> ${id}`)));
    this.uncleared = paths.map(({ uncleared }) => uncleared);
  }

  lines(): string[] {
    const columns = groupBy([...this.shown], (vertex) => this.columnOf(vertex));
    const clusters = this.structure.pipeline.stages.flatMap(({ number }) => [
      `subgraph cluster_${number} {`,
      ...[...this.heading(number), ...(columns.get(number) ?? []).map((vertex) => this.node(vertex))].map(
        (l) => `  ${l}`,
      ),
      "}",
    ]);
    const loose = (columns.get(undefined) ?? []).map((vertex) => this.node(vertex));
    return [...clusters, ...loose, ...[...this.shown].flatMap((vertex) => this.arrowsTo(vertex))];
  }

  /** A visible storage is drawn in the stage that writes it. */
  private columnOf(vertex: Vertex): number | undefined {
    const { kind, stage } = vertex;
    return stage !== undefined && stage > 1 && isClocked(vertex) && kind !== "pipeline" ? stage - 1 : stage;
  }

  private heading(stage: number): string[] {
    if (!this.uncleared.includes(stage)) return [`label="stage ${stage}";`];
    return [`label="stage ${stage}: a redirect must clear it";`, `graph [${MARKED}];`];
  }

  private node(vertex: Vertex): string {
    const { id, kind, name, isBypass } = vertex;
    const text = shortened(name ?? "bypass", MAX_LABEL);
    const label = `label=${dotString(kind === "write port" ? `${text} <=` : text)}`;
    const looks = [label, LOOKS[kind], ...(isBypass ? [BYPASS] : []), ...(this.marked.has(id) ? [MARKED] : [])];
    return `${id} [${looks.join(", ")}];`;
  }

  /** The vertices in the drawing from which a vertex takes an input. */
  private sourcesOf({ from }: Link): Vertex[] {
    const reached = new Set([from]);
    for (const at of reached) {
      if (!this.shown.has(at)) for (const link of this.structure.inputsOf(at)) reached.add(link.from);
    }
    return [...reached].filter((vertex) => this.shown.has(vertex));
  }

  private arrowsTo(to: Vertex): string[] {
    const links = this.structure
      .inputsOf(to)
      .flatMap((link) => this.sourcesOf(link).map((from) => ({ ...link, from })));
    return [...groupBy(links, ({ from }) => from)].map(([from, joined]) => {
      const arrow = `${from.id} -> ${to.id}`;
      const inputs = joined.map(({ input }) => input);
      const named = inputs.filter(
        (input) => input === "addr" || input === "m" || (CONTROLS.includes(input) && input !== "sel"),
      );
      const isControl = inputs.every((input) => CONTROLS.includes(input));
      const looks = [
        ...(named.length > 0 ? [`label="${named.join(", ")}"`] : []),
        ...(isControl ? ['style=dashed, color="#9a9a9a"'] : inputs.includes("m") ? ['color="#3b78c0"'] : []),
        ...(this.markedLinks.has(arrow) ? [MARKED] : []),
        ...(this.goesBack(from, to) ? ["constraint=false"] : []),
      ];
      return `${arrow} [${looks.join(", ")}];`;
    });
  }

  private goesBack(from: Vertex, to: Vertex): boolean {
    const [a, b] = [from, to].map((vertex) => this.columnOf(vertex));
    return a !== undefined && b !== undefined && (a > b || (a === b && isClocked(to) && to.stage === b));
  }
}

export function drawStructure(structure: Structure, paths: readonly InfluencePath[] = []): string {
  const settings = [
    'graph [rankdir=LR, newrank=true, nodesep=0.2, ranksep=0.3, fontname=Helvetica, style=rounded, color="#777777"];',
    "node [fontname=Helvetica, fontsize=12, style=filled, fillcolor=white, height=0.3];",
    "edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];",
  ];
  const body = [...settings, ...new Drawing(structure, paths).lines()].map((line) => `  ${line}`);
  return [`digraph ${dotString(structure.pipeline.machine.model.name)} {`, ...body, "}", ""].join("\n");
}
