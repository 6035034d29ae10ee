import { InputError } from "../diagnostics/diagnostic.js";
import { qualifiedName } from "../report/failure-text.js";
import type { Note, ProvedProperty, Scope } from "../report/report.js";
import type { Net } from "../rules/index.js";
import { writeCertificates, type Proof } from "./certificates.js";
import { describe } from "./describe.js";
import type { Design } from "./design.js";
import { explainProofs } from "./explain.js";
import { isGoal, type Ledger } from "./ledger.js";

function scopeNotes({ text, fixed, assumptions, reset, crossings }: Scope): string[] {
  return [
    `Together they hold ${text}.`,
    ...fixed.map(({ name, value }) => `Fixed: ${name} = ${value}`),
    ...assumptions.map((assumption) => `Assumed: ${assumption.text}`),
    ...(reset ? [`Reset: ${reset}`] : []),
    ...(crossings ? [`Crossings: ${crossings}`] : []),
  ];
}

/** What the user asked to see of the proofs: certificates, and invariants in words. */
export class Evidence {
  readonly warnings: Note[] = [];
  private paths = new Map<string, string[]>();

  constructor(
    private readonly design: Design,
    private readonly ledger: Ledger,
  ) {}

  /** A folder that cannot be written to must not cost the user the verdict. */
  writeCertificates(scope: Scope): void {
    const { options, sources } = this.design;
    if (!options.out || options.certificates === false) return;
    const properties = this.ledger.properties.filter((property) => !isGoal(property));
    const names = new Map(
      properties.map((property) => {
        const info = describe(property);
        return [property.key, `${qualifiedName(info)}${info.location && ` (${info.location})`}`];
      }),
    );
    const proofs = properties.flatMap(({ key }) => [...this.proofsOf(key).keys()]);
    try {
      this.paths = writeCertificates(
        options.out,
        sources.top.name,
        proofs,
        (key) => names.get(key) ?? key,
        scopeNotes(scope),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warnings.push({ text: error.message });
    }
  }

  of(key: string): Pick<ProvedProperty, "certificate" | "invariant"> {
    const certificate = this.paths.get(key);
    const proofs = this.design.options.explain ? this.proofsOf(key) : undefined;
    const invariant = proofs && explainProofs([...proofs.keys()], (proof) => proofs.get(proof) ?? []);
    return { ...(certificate && { certificate }), ...(invariant && { invariant }) };
  }

  /** One for each job that a proved property is in, with the nets of its design. */
  private proofsOf(key: string): Map<Proof, readonly Net[]> {
    const { coarse, fine } = this.ledger;
    const jobs = [coarse, fine].find((partition) => partition?.proves(key))?.jobs ?? [];
    return new Map(
      jobs.flatMap(({ proofs, members }) => {
        const proof = proofs.get(key);
        return proof ? [[proof, members[0].model.nets] as const] : [];
      }),
    );
  }
}
