/** Draws the processor structure graph for Graphviz, stage by stage. */
import { groupBy } from "../group-by.js";
import type { InfluencePath } from "../psg/graph/paths.js";
import {
  isClocked,
  isShown,
  type Connection,
  type Link,
  type Structure,
  type Vertex,
  type VertexKind,
} from "../psg/graph/structure.js";
import { dotString, oneLine, shortened } from "./words.js";

const MAX_LABEL = 36;

const RED = "#d00000";
const MARKED = `color="${RED}", penwidth=3`;
const CONTROL = 'style=dashed, color="#909090"';
const MEMORY = 'color="#3b78c0"';
const FEEDBACK = 'color="#2e8b3d"';
const BYPASS = 'fillcolor="#c9ebc4"';
const PORT = 'shape=cylinder, fillcolor="#cfe2f7"';
const LOOKS: Partial<Record<VertexKind, string>> = {
  architectural: 'shape=box, peripheries=2, fillcolor="#cfe2f7"',
  "micro-architectural": 'shape=box, fillcolor="#dddddd"',
  "write port": PORT,
  "read port": PORT,
  "fetch port": PORT,
  multiplexer: "shape=trapezium, orientation=270, margin=0",
  input: "shape=cds",
};

const CONTROLS: readonly Connection[] = ["en", "st", "cl", "sel"];
const LABELLED: readonly Connection[] = ["en", "st", "cl", "addr", "m"];

const captionOf = ({ name = "bypass", kind }: Vertex): string =>
  `${shortened(name, MAX_LABEL)}${kind === "write port" ? " <=" : ""}`;

/** Graphviz expands backslashes even in an HTML label. */
const htmlText = (text: string): string =>
  oneLine(text)
    .replaceAll("\\", "\\\\")
    .replace(/[&<>"[\]]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A visible storage is drawn in the stage that writes it. */
function columnOf(vertex: Vertex): number | undefined {
  const { kind, stage } = vertex;
  return stage !== undefined && stage > 1 && isClocked(vertex) && kind !== "pipeline" ? stage - 1 : stage;
}

/** The pipeline registers of a stage are the rows of one node, and share its heading for their stalls and clears. */
function placeOf({ id, kind, stage }: Vertex, input?: Connection): string {
  return kind === "pipeline" ? `bank${stage}:${input === "st" || input === "cl" ? "control" : id}` : id;
}

const onSide = (place: string, side: "e" | "w"): string => (place.includes(":") ? `${place}:${side}` : place);

function goesBack({ from, to, input }: Link): boolean {
  const [a, b] = [from, to].map(columnOf);
  if (a === undefined || b === undefined) return isClocked(to) && to.stage === 1;
  return a > b || (a === b && (input === "m" || (isClocked(to) && to.stage === b)));
}

class Drawing {
  private readonly shown: readonly Vertex[];

  constructor(
    private readonly structure: Structure,
    private readonly paths: readonly InfluencePath[],
  ) {
    this.shown = structure.vertices.filter(isShown);
  }

  lines(): string[] {
    const columns = groupBy(this.shown, columnOf);
    const clusters = this.structure.pipeline.stages.flatMap(({ number }) =>
      this.cluster(number, columns.get(number) ?? []),
    );
    const loose = (columns.get(undefined) ?? []).map((vertex) => this.node(vertex));
    const arrows = this.shown.flatMap((vertex) => this.structure.shownInputsOf(vertex));
    const bundles = groupBy(arrows, ({ from, to, input }) => `${placeOf(from)} ${placeOf(to, input)}`);
    return [...clusters, ...loose, ...[...bundles.values()].map((bundle) => this.edge(bundle))];
  }

  private cluster(stage: number, vertices: readonly Vertex[]): string[] {
    const isUncleared = this.paths.some(({ uncleared }) => uncleared === stage);
    const heading = isUncleared
      ? `graph [label="stage ${stage}: a redirect must clear it", ${MARKED}];`
      : `label="stage ${stage}";`;
    const registers = vertices.filter(({ kind }) => kind === "pipeline");
    const others = vertices.filter(({ kind }) => kind !== "pipeline");
    const nodes = [...(stage > 1 ? [this.bank(stage, registers)] : []), ...others.map((vertex) => this.node(vertex))];
    // Unseen edges keep all of a stage to the left of the next one.
    const lasts = others.length > 0 ? others.map(({ id }) => id) : [`bank${stage}`];
    const isLast = stage === this.structure.pipeline.stages.length;
    const order = isLast ? [] : lasts.map((id) => `${id} -> bank${stage + 1} [style=invis];`);
    return [`subgraph cluster_${stage} {`, ...[heading, ...nodes].map((line) => `  ${line}`), "}", ...order];
  }

  private bank(stage: number, registers: readonly Vertex[]): string {
    const rows = registers.map((register) => {
      const look = this.isMarked(register) ? `border="3" color="${RED}" ` : "";
      return `<tr><td port="${register.id}" ${look}bgcolor="#fff2c2">${htmlText(captionOf(register))}</td></tr>`;
    });
    const heading = '<tr><td port="control" bgcolor="#e8d58e"><i>registers</i></td></tr>';
    const table = `<table border="0" cellborder="1" cellspacing="0" cellpadding="5">${heading}${rows.join("")}</table>`;
    return `bank${stage} [shape=plain, label=<${table}>];`;
  }

  private node(vertex: Vertex): string {
    const looks = [LOOKS[vertex.kind], vertex.isBypass && BYPASS, this.isMarked(vertex) && MARKED].filter(Boolean);
    return `${vertex.id} [${[`label=${dotString(captionOf(vertex))}`, ...looks].join(", ")}];`;
  }

  private isMarked({ id }: Vertex): boolean {
    return this.paths.some(({ steps }) => steps.some((step) => step.id === id));
  }

  private isOnPath({ from, to, input }: Link): boolean {
    return this.paths.some(({ steps }) =>
      steps.some((step, i) => step.id === to.id && step.input === input && steps[i - 1].id === from.id),
    );
  }

  /** An edge that goes back is written the other way round, which Graphviz routes far better. */
  private edge(bundle: readonly Link[]): string {
    const [arrow] = bundle;
    const inputs = [...new Set(bundle.map(({ input }) => input))];
    const labels = inputs.filter((input) => LABELLED.includes(input));
    const isControl = inputs.every((input) => CONTROLS.includes(input));
    const isBack = goesBack(arrow);
    const plain = isControl ? CONTROL : inputs.includes("m") ? MEMORY : isBack && FEEDBACK;
    const look = bundle.some((one) => this.isOnPath(one)) ? MARKED : plain;
    const ends = [placeOf(arrow.from), placeOf(arrow.to, arrow.input)];
    const [left, right] = isBack ? ends.reverse() : ends;
    const back = isBack && `dir=back, weight=${Number(!isControl)}`;
    const looks = [labels.length > 0 && `label="${labels.join(", ")}"`, look, back].filter(Boolean);
    return `${onSide(left, "e")} -> ${onSide(right, "w")} [${looks.join(", ")}];`;
  }
}

export function drawStructure(structure: Structure, paths: readonly InfluencePath[] = []): string {
  const settings = [
    'graph [rankdir=LR, newrank=true, nodesep=0.2, ranksep=0.8, mclimit=4, fontname=Helvetica, style=rounded, color="#777777"];',
    "node [fontname=Helvetica, fontsize=12, style=filled, fillcolor=white, height=0.3];",
    "edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];",
  ];
  const body = [...settings, ...new Drawing(structure, paths).lines()].map((line) => `  ${line}`);
  return [`digraph ${dotString(structure.pipeline.machine.model.name)} {`, ...body, "}", ""].join("\n");
}
