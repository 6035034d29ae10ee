import { InputError, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Span } from "../diagnostics/source.js";
import { all, FALSE, indicator, type Term, type Valuation } from "../logic/index.js";
import type { Model } from "../rules/model.js";
import { overExponent, type DefinedRegion } from "./generics/powers.js";
import { Statics, type Region } from "./generics/statics.js";
import { findWitness, sizeOf } from "./generics/witness.js";
import { ElaborationFailure, OutOfTime, Restart } from "./interruptions.js";
import { keepGates } from "./kept-gates.js";
import type { Case, Coverage, Request } from "./request.js";
import { assemble, failedModel } from "./structure/assembly.js";
import { Design } from "./structure/design.js";
import { Notes } from "./structure/notes.js";
import { TopGenerics } from "./structure/top-generics.js";
import { elaborateTop } from "./structure/top.js";

interface Pending extends DefinedRegion {
  /** Parameters that get a case for each of their values. */
  readonly enumerated?: readonly Term[];
  readonly witness?: Valuation;
}

/** Splits the legal generics into cases that each have one structure, and builds the rules of one case at a time. */
export class Elaboration {
  private readonly notes = new Notes();
  private readonly queue: Pending[] = [];
  /** Regions for which it is not known whether they hold any legal value. */
  private readonly undecided: DefinedRegion[] = [];
  private readonly regions = new WeakMap<Valuation, Pending>();
  private produced = false;

  constructor(private readonly request: Request) {
    this.enqueue({ parameters: [], facts: [], definitions: new Map() });
  }

  /** The cases that were not handed out. With none, the split is complete. */
  get remaining(): Term[] {
    return [...this.queue, ...this.undecided].map(({ facts }) => all(facts));
  }

  get scope(): Coverage {
    const { symbolic, fixed, assumed } = this.notes;
    return { symbolic: [...symbolic.values()], fixed: [...fixed.values()], assumed: [...assumed.values()] };
  }

  get warnings(): Diagnostic[] {
    return [...this.notes.warnings.values()];
  }

  /** The case with the smallest generics among those left. There may be no end to them. */
  async next(): Promise<Case | undefined> {
    for (let region = this.smallest(); region; region = this.smallest()) {
      if (Date.now() > this.request.deadline) throw new OutOfTime();
      const witness = region.witness ?? (await this.request.findParameters(region.parameters, all(region.facts)));
      const built = typeof witness === "string" ? undefined : this.build(region, witness);
      this.queue.splice(this.queue.indexOf(region), 1);
      if (witness === "unknown") this.undecided.push(region);
      if (!built) continue;
      this.produced = true;
      return built;
    }
    if (!this.produced && this.undecided.length === 0) throw this.nothingLegal();
    return undefined;
  }

  /** Takes a case back, to hand it out again as one case for each value of those parameters. */
  splitFurther({ witness }: Pick<Case, "witness">, parameters: readonly Term[]): void {
    const region = this.regions.get(witness);
    if (!region) throw new Error("the case is not one of this elaboration");
    this.enqueue({ ...region, enumerated: [...(region.enumerated ?? []), ...parameters] }, witness);
  }

  private smallest(): Pending | undefined {
    const size = ({ witness }: Pending): bigint | number => (witness ? sizeOf(witness) : Infinity);
    return this.queue.reduce<Pending | undefined>(
      (best, region) => (best && size(best) <= size(region) ? best : region),
      undefined,
    );
  }

  private enqueue(region: Pending, known?: Valuation): void {
    const witness = known ?? findWitness(region.parameters, region.facts);
    if (witness !== "none") this.queue.push({ ...region, witness: witness === "unknown" ? undefined : witness });
  }

  /** One pass. Where it has to start again, it queues what is left of its region and gives nothing. */
  private build(region: Pending, start: Valuation): Case | undefined {
    const { definitions, enumerated } = region;
    const part = ({ parameters, facts }: Region): Pending => ({ parameters, facts, definitions, enumerated });
    const statics = new Statics(region, start, (other) => this.enqueue(part(other)));
    let redefined: DefinedRegion | undefined;
    const design = new Design(this.request, statics, this.notes, (assumption) => {
      redefined = overExponent(statics, definitions, assumption);
      if (redefined) throw new Restart();
    });
    try {
      for (const parameter of enumerated ?? [])
        statics.constantOf(parameter.sort === "bool" ? indicator(parameter) : parameter);
      const model = this.modelOf(design, definitions);
      const witness = new Map(statics.witness);
      this.regions.set(witness, part(statics));
      return { model: { ...model, parameters: statics.parameters, legal: statics.legal }, witness };
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
      this.enqueue(redefined ?? part(statics), redefined ? undefined : statics.validWitness);
      return undefined;
    }
  }

  private modelOf(design: Design, definitions: Pending["definitions"]): Model {
    const generics = new TopGenerics(design, definitions);
    const outline = elaborateTop(design, generics);
    const { trouble, statics } = design;
    if (trouble instanceof ElaborationFailure) return failedModel(design, generics.symbolic, trouble.check);
    if (trouble) throw trouble;
    const model = assemble(design, { ...outline, generics: generics.symbolic });
    keepGates(design, model, definitions);
    const exclude = (assumption: string, span: Span): never => {
      this.notes.assume(assumption, span);
      statics.assume(FALSE);
      throw new Restart();
    };
    return this.request.extend?.(model, (term) => statics.constantOf(term), exclude) ?? model;
  }

  private nothingLegal(): InputError {
    const assumed = [...this.notes.assumed.values()];
    const list = assumed.map(({ text }) => text).join("; ");
    const fixed = [...this.notes.fixed.values()].map(({ name, text }) => `${name} = ${text}`).join(", ");
    return new InputError(
      `no value of the generics satisfies the assumptions${list && `: ${list}`}${fixed && `, with ${fixed}`}`,
      assumed.findLast(({ span }) => span)?.span,
      "check --assume and -g against the subtypes of the generics and the design's own assertions",
    );
  }
}
