import { join } from "node:path";
import { InputError } from "../../diagnostics/diagnostic.js";
import { TooLarge } from "../../logic/index.js";
import { influencePath } from "../../psg/graph/index.js";
import { Core, divergenceOf, type Alarm, type Divergence } from "../../psg/replay/index.js";
import type { Counterexample } from "../../report/report.js";
import { safeName, writeWhole } from "../../witness/files.js";
import { settingsJson, settingsText, type Setting } from "../../witness/values.js";
import { vcdOf } from "../../witness/vcd.js";
import { describe, excerptOf } from "../describe.js";
import type { Design } from "../design.js";
import { DEFAULT_OUT } from "../options.js";
import { pipelineFor } from "../processor.js";
import { settingsAt } from "../settings.js";
import type { Case } from "./case.js";
import type { Findings } from "./findings.js";
import type { HazardsOptions } from "./options.js";
import { recordingOf, traceOf } from "./recording.js";
import { notesOn, programRunOf, staleReadOf } from "./story.js";

/** No failure gets into the findings unless its program also gives two results at exactly its generics. */
export class Confirmer {
  private readonly cores = new Map<string, Core | undefined>();
  private readonly stems = new Set<string>();

  constructor(
    private readonly design: Design,
    private readonly options: HazardsOptions,
    private readonly findings: Findings,
    private readonly deadline: number,
    private readonly onFailure: () => void,
  ) {}

  async confirm(where: Case, found: Divergence, alarms: readonly Alarm[]): Promise<void> {
    if (alarms.length === 0) return;
    const settings = settingsAt(where.pipeline.machine.model, found.core.parameters);
    const core = settings.length > 0 ? await this.coreAt(settings) : found.core;
    const exact = core && divergenceOf(core, found.trial);
    if (!exact) return;
    const { vcd, notes } = this.waveform(exact, alarms[0]);
    const shared = {
      generics: settingsJson(settings),
      genericsText: settingsText(settings),
      steps: found.run.frames.length,
      program: programRunOf(found),
      ...(vcd && { vcd }),
      notes: [...notesOn(found), ...notes],
    };
    for (const { rule, use } of alarms) {
      const path = influencePath(where.structure, rule);
      const own = {
        // A rule may watch several reads at once.
        ...(rule.storage && { storage: (use ?? rule).storage?.variable.name }),
        ...(use && { stale: staleReadOf(found, use) }),
        ...(path && { path }),
        trace: traceOf(exact, path),
      };
      const report = { ...describe(rule), ...excerptOf(rule), verdict: "failed", ...shared, ...own } as const;
      this.findings.record(rule, { settings, where, report });
    }
    this.onFailure();
  }

  private async coreAt(settings: readonly Setting[]): Promise<Core | undefined> {
    const key = settingsText(settings);
    if (this.cores.has(key)) return this.cores.get(key);
    try {
      const fixed = await this.design.elaborate(this.deadline, settings).next();
      this.cores.set(key, fixed && new Core(pipelineFor(fixed.model, this.options), fixed.witness));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof TooLarge)) throw error;
      this.cores.set(key, undefined);
    }
    return this.cores.get(key);
  }

  /** A folder that cannot be written to must not cost the user the verdict. */
  private waveform(exact: Divergence, { rule }: Alarm): Pick<Counterexample, "vcd" | "notes"> {
    const { out = DEFAULT_OUT } = this.options;
    if (out === false) return { notes: [] };
    const stem = safeName(`${this.design.sources.top.name} ${rule.key}`, (name) => this.stems.has(name));
    this.stems.add(stem);
    const vcd = join(out, `${stem}.vcd`);
    try {
      writeWhole(vcd, vcdOf(recordingOf(exact), "Time 0 is the first fetch. The result is wrong").text);
      return { vcd, notes: [] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { notes: [error.message] };
    }
  }
}
