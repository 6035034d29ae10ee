/** Builds the processor structure graph. */
import { Graph } from "@dagrejs/graphlib";
import { FALSE, isConstant, subterms, TRUE, type Term } from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import type { Register } from "../machine/index.js";
import { stageOf, writersOf, type Pipeline } from "../pipeline/index.js";
import { pipelineControls, registerControls, writePorts, type Controls } from "./controls.js";
import { Structure, type Conditions, type Connection, type Vertex } from "./structure.js";
import { Wiring } from "./wiring.js";

type Input = readonly [Connection, Vertex];

/** The stages know the last multiplexer of each bypass. Those before it lie on the way of the value that was read. */
function bypassesOf({ stages }: Pipeline): Set<Term> {
  const chainOf = (term: Term, alone: (term: Term) => Term): Term[] => {
    const select = term.op === "ite" ? alone(term.args[0]) : undefined;
    return select && isConstant(select) ? [term, ...chainOf(term.args[select === TRUE ? 1 : 2], alone)] : [];
  };
  return new Set(stages.flatMap(({ bypasses, alone }) => [...bypasses].flatMap((b) => [b, ...chainOf(b, alone)])));
}

function earliest(stages: readonly (number | undefined)[]): number | undefined {
  const known = stages.filter((stage) => stage !== undefined);
  return known.length > 0 ? Math.min(...known) : undefined;
}

class Builder {
  private readonly graph = new Graph({ multigraph: true });
  private readonly structure: Structure;
  private readonly wiring: Wiring;
  private readonly bypasses: ReadonlySet<Term>;
  /** The vertex whose output carries a term. */
  private readonly carriers = new Map<Term, Vertex>();

  constructor(private readonly pipeline: Pipeline) {
    this.structure = new Structure(pipeline, this.graph);
    this.wiring = new Wiring(pipeline.machine);
    this.bypasses = bypassesOf(pipeline);
  }

  build(): Structure {
    const { registers, pc, fetch } = this.pipeline.machine;
    const scalars = registers.filter(({ variable }) => variable.sort !== "array");
    const placed = scalars.map((register) => this.addRegister(register));
    const address: Input = ["addr", this.vertexOf(pc.variable)];
    const port = this.add({ kind: "fetch port", name: fetch.variable.name, stage: 1, net: fetch }, [address]);
    this.carriers.set(fetch.variable, port);
    for (const [vertex, controls] of placed) this.connect(vertex, this.inputsFor(controls, vertex.net));
    const memories = registers.filter(({ variable }) => variable.sort === "array");
    for (const write of memories.flatMap((memory) => this.addWritePorts(memory))) {
      const reads = this.structure.vertices.filter(
        ({ kind, storage }) => kind === "read port" && storage === write.storage,
      );
      for (const read of reads) this.connect(read, [["m", write]]);
    }
    return this.structure;
  }

  private add(fields: Omit<Vertex, "id">, inputs: readonly Input[] = []): Vertex {
    const vertex = { id: `v${this.graph.nodeCount()}`, ...fields };
    this.graph.setNode(vertex.id, vertex);
    this.connect(vertex, inputs);
    return vertex;
  }

  private connect(vertex: Vertex, inputs: readonly Input[]): void {
    for (const [name, source] of inputs) this.graph.setEdge({ v: source.id, w: vertex.id, name });
  }

  private addRegister(register: Register): [Vertex, Controls] {
    const { machine, stages } = this.pipeline;
    const stage = stageOf(this.pipeline, register)?.number;
    const before = stage === undefined ? undefined : stages[stage - 2];
    const next = this.wiring.nextOf(register);
    const controls = before
      ? pipelineControls(this.pipeline, before, register, next)
      : registerControls(register, next);
    const isVisible = register === machine.pc || machine.visible.includes(register);
    const vertex = this.add({
      kind: isVisible ? "architectural" : before ? "pipeline" : "micro-architectural",
      name: register.variable.name,
      stage: stage ?? this.stagesAfterWriters(register).at(0),
      storage: register,
      conditions: this.conditionsOf(controls),
      net: register.net,
    });
    this.carriers.set(register.variable, vertex);
    return [vertex, controls];
  }

  private stagesAfterWriters(register: Register): number[] {
    const target = this.pipeline.writes.find((write) => write.register === register);
    return target ? writersOf(this.pipeline, target).map(({ number }) => number + 1) : [];
  }

  private addWritePorts(memory: Register): Vertex[] {
    const { net } = memory;
    const stages = this.stagesAfterWriters(memory);
    return writePorts(this.wiring.nextOf(memory)).map((controls) => {
      const inputs = this.inputsFor(controls, net);
      const stage = stages.find((after) => inputs.some(([, source]) => source.stage === after - 1)) ?? stages.at(0);
      const name = `${memory.variable.name}(${controls.address ? this.wiring.textOf(controls.address) : "all"})`;
      const conditions = this.conditionsOf(controls);
      return this.add({ kind: "write port", name, stage, storage: memory, conditions, net }, inputs);
    });
  }

  private conditionsOf({ enable, stall, clear }: Controls): Conditions {
    const textOf = (term: Term): string => this.wiring.textOf(term);
    return { enable: textOf(enable), stall: stall && textOf(stall), clear: clear && textOf(clear) };
  }

  /** A control input that never acts gets no edge. */
  private inputsFor({ data, address, enable, stall, clear }: Controls, net?: Net): Input[] {
    const unless = (idle: Term, term?: Term): Term | undefined => (term === idle ? undefined : term);
    const terms = [
      ["d", data],
      ["addr", address],
      ["en", unless(TRUE, enable)],
      ["st", unless(FALSE, stall)],
      ["cl", unless(FALSE, clear)],
    ] as const;
    return terms.flatMap(([name, term]): Input[] => (term ? [[name, this.vertexOf(term, net)]] : []));
  }

  /** `net` is the wire or register in whose rules the term stands. */
  private vertexOf(term: Term, net?: Net): Vertex {
    const vertex = this.carriers.get(term) ?? this.addSource(term, net);
    this.carriers.set(term, vertex);
    return vertex;
  }

  private addSource(term: Term, net?: Net): Vertex {
    if (this.wiring.machine.isFixed(term)) return this.add({ kind: "constant", expression: this.wiring.textOf(term) });
    if (term.op === "select") return this.addReadPort(term, net);
    if (term.op !== "var") return this.addLogic(term, net);
    const [wire, definition] = [this.wiring.netOf(term), this.wiring.definitionOf(term)];
    if (!definition) return this.add({ kind: "input", name: term.name, net: wire });
    return definition.op === "select" ? this.vertexOf(definition, wire) : this.addLogic(definition, wire, term.name);
  }

  private addReadPort(read: Term, net?: Net): Vertex {
    const { machine } = this.pipeline;
    const address = this.vertexOf(read.args[1], net);
    const storage = machine.registers.find(({ variable }) => variable === read.args[0]);
    const fields = { name: this.wiring.textOf(read), stage: address.stage, word: machine.resolve(read), storage, net };
    return this.add({ kind: "read port", ...fields, isBypass: this.isBypass(read) }, [["addr", address]]);
  }

  /** One multiplexer stands for a whole tree of unnamed ones. A table of constants is a circuit. */
  private addLogic(term: Term, net?: Net, name?: string): Vertex {
    const isChoice = (part: Term): boolean => part.op === "ite" && !this.wiring.sumIn(part);
    const tree = new Set([term]);
    for (const part of tree) if (isChoice(part)) for (const side of part.args.slice(1)) tree.add(side);
    const choices = [...tree].filter(isChoice);
    const cases = [...tree].filter((part) => !isChoice(part));
    const fields = { name, net, isBypass: [term, ...choices].some((one) => this.isBypass(one)) };
    if (choices.length === 0 || cases.every((part) => this.wiring.machine.isFixed(part)))
      return this.addCircuit([term], fields);
    const selects = [...new Set(choices.map(({ args }) => args[0]))];
    const select = selects.length === 1 ? this.vertexOf(selects[0], net) : this.addCircuit(selects, { net });
    const inputs = cases.map((part, i): Input => [`case_${i}`, this.vertexOf(part, net)]);
    return this.addFed({ kind: "multiplexer", ...fields }, [term], [["sel", select], ...inputs]);
  }

  private addCircuit(outputs: readonly Term[], fields: Pick<Vertex, "name" | "net" | "isBypass">): Vertex {
    const isOwn = (part: Term): boolean => part.op !== "select" && (outputs.includes(part) || !this.isBypass(part));
    const isOperand = (part: Term): boolean => part.op === "var" || !isOwn(part);
    const operands = subterms(outputs, isOperand).filter(
      (part) => isOperand(part) && !this.wiring.machine.isFixed(part),
    );
    const inputs = operands.map((operand, i): Input => [`a_${i}`, this.vertexOf(operand, fields.net)]);
    return this.addFed({ kind: "circuit", ...fields }, outputs, inputs);
  }

  private addFed(fields: Omit<Vertex, "id">, outputs: readonly Term[], inputs: readonly Input[]): Vertex {
    const stage = earliest(
      inputs.map(([, source]) => (source.kind === "architectural" && source.stage !== 1 ? undefined : source.stage)),
    );
    const wire = fields.name === undefined ? undefined : fields.net;
    const expression = outputs.map((output) => this.wiring.textOf(output, wire)).join(", ");
    return this.add({ ...fields, stage, expression }, inputs);
  }

  private isBypass(term: Term): boolean {
    return this.bypasses.has(this.pipeline.machine.resolve(term));
  }
}

export const structureOf = (pipeline: Pipeline): Structure => new Builder(pipeline).build();
