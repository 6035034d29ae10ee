import { InputError } from "../diagnostics/diagnostic.js";
import { OutOfTime } from "../elaborate/index.js";
import { and, eq, int, some, type Term, type Valuation } from "../logic/index.js";
import type { Instance } from "./design.js";
import { Job } from "./job.js";
import type { Partition } from "./partition.js";
import { settingsAt } from "./settings.js";
import type { Stages } from "./stages.js";
import type { FindParameters } from "./sweep.js";

/** Where counters and addresses tend to be one bit short. */
const BOUNDARY_SIZES = [32n, 64n, 128n, 256n].flatMap((power) => [power - 1n, power, power + 1n]);

/** Looks for failures at single sizes beyond the cases of an endless partition. That adds nothing to any proof. */
export class Prober {
  constructor(
    private readonly stages: Stages,
    private readonly partition: Partition,
    private readonly find: FindParameters,
    private readonly simulate: (job: Job) => Promise<void>,
  ) {}

  async probe(parameters: readonly Term[], until: number): Promise<void> {
    for (const [index, size] of BOUNDARY_SIZES.entries()) {
      for (const parameter of parameters) {
        if (!(await this.failsAt(parameter, size, until))) continue;
        await this.bisect(parameter, BOUNDARY_SIZES[index - 1] ?? 0n, size);
      }
    }
  }

  /** A fault that shows at one size usually shows at all larger ones. */
  private async bisect(parameter: Term, passing: bigint, failing: bigint): Promise<void> {
    while (failing - passing > 1n) {
      const size = (passing + failing) / 2n;
      if (await this.failsAt(parameter, size, this.stages.context.deadline)) failing = size;
      else passing = size;
    }
  }

  /** Whether a property fails there that was not known to fail at anything as small. */
  private async failsAt(parameter: Term, size: bigint, until: number): Promise<boolean> {
    if (Date.now() > until || this.stages.signal.aborted) return false;
    const { failures } = this.stages.ledger;
    const before = failures.findings;
    const values = await this.find(and(some(this.partition.remaining), eq(parameter, int(size))));
    const instance = typeof values === "string" ? undefined : await this.instanceAt(values, until);
    if (instance) await this.simulate(new Job(instance));
    return failures.findings > before;
  }

  /** The generics that `values` leaves open are as in the last case. */
  private async instanceAt(values: Valuation, deadline: number): Promise<Instance | undefined> {
    const { instances } = this.partition;
    const { model, witness } = instances[instances.length - 1];
    const settings = settingsAt(model, new Map([...witness, ...values])).map((setting) => {
      const own = values.get(setting.name);
      return typeof own === "bigint" ? { ...setting, value: own } : setting;
    });
    try {
      const instance = await this.stages.specialiser.at(settings, deadline);
      return instance instanceof InputError ? undefined : instance;
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      throw error;
    }
  }
}
