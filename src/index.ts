export { formatDiagnostic, InputError, type Diagnostic } from "./diagnostics/diagnostic.js";
export type { Source, Span } from "./diagnostics/source.js";
export type { Stats, Translation } from "./formats/export.js";
export { readProject } from "./project/file/read.js";
export { initProject, type InitOptions, type Initialised } from "./project/init/index.js";
export type { Project, ProjectTask } from "./project/project.js";
export { resultsOf, type RunReport, type TaskReport, type TaskStatus } from "./project/results.js";
export { runProject, type RunOptions } from "./project/run.js";
export { selectTasks, type Selection } from "./project/select.js";
export { formatRun } from "./project/summary.js";
export type { InfluencePath, PathStep, StorageRow } from "./psg/graph/index.js";
export { drawCrossings } from "./report/crossing-dot.js";
export type * from "./report/program.js";
export type * from "./report/report.js";
export { COLOURED, PLAIN, type Style } from "./report/style.js";
export { formatReport } from "./report/text.js";
export type { CdcOptions } from "./verify/cdc/options.js";
export { cdc, check, fifo, hazards, solve, translate, translateFifo, Unfinished } from "./verify/commands.js";
export type { CrossingModel } from "./rules/model.js";
export type { FifoOptions } from "./verify/fifo/options.js";
export type { HazardsOptions } from "./verify/hazards/options.js";
export type {
  Control,
  DesignInput,
  DesignOptions,
  ExportOptions,
  TranslateOptions,
  TranslationFormat,
} from "./verify/options.js";
export type { SolveOptions } from "./verify/solve/options.js";
export { formatHtml } from "./report/html/page.js";
export { formatJunit } from "./report/junit.js";
export type { TaskResult } from "./report/results.js";
