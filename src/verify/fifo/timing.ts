import { InputError } from "../../diagnostics/diagnostic.js";
import { SURVEYED_LATENCIES, type StatusRole } from "../../monitors/index.js";
import type { Variation } from "./sizes.js";
import type { Trial } from "./trial.js";

/** The read latencies with which every word came out right. */
export const cleanLatencies = ({ wrongWords }: Trial): number[] =>
  SURVEYED_LATENCIES.filter((latency) => wrongWords[latency] === 0);

/** For a faulty queue, the latency under which it is least faulty. */
export function fitLatency(base: Trial, others: readonly Variation[]): number {
  const clean = cleanLatencies(base);
  const rival = others.find((trial) => {
    const own = cleanLatencies(trial);
    return own.length > 0 && clean.length > 0 && !own.some((latency) => clean.includes(latency));
  });
  if (rival) {
    const { name } = rival.generic;
    throw new InputError(
      `cannot guess the read latency: it depends on ${name}`,
      undefined,
      `pin ${name} with -g, or give --read-latency`,
    );
  }
  const totals = SURVEYED_LATENCIES.map((latency) =>
    [base, ...others].reduce((sum, { wrongWords }) => sum + (wrongWords[latency] ?? 0), 0),
  );
  return SURVEYED_LATENCIES[totals.indexOf(Math.min(...totals))];
}

const lagOf = ({ lags }: Trial, roles: readonly StatusRole[]): number =>
  Math.max(0, ...roles.map((role) => lags[role] ?? 0));

/** The least lag that all trials allow. An output that stays wrong asks for none, so that it fails. */
export function fitLag(trials: readonly Trial[], roles: readonly StatusRole[]): number {
  return Math.max(0, ...trials.map((trial) => lagOf(trial, roles)));
}

/** The generic with which the lag grows, such as a number of synchroniser stages, if there is one. */
export function lagGrowsWith(
  base: Trial,
  others: readonly Variation[],
  roles: readonly StatusRole[],
): string | undefined {
  return base.settings.find(({ name, value, format }, i) => {
    const larger = others.filter(({ generic, settings }) => generic.name === name && settings[i].value > value);
    const keepsUp = (trial: Trial): boolean =>
      lagOf(trial, roles) - lagOf(base, roles) >= Number(trial.settings[i].value - value);
    const outgrew = ({ lags }: Trial): boolean =>
      roles.some((role) => lags[role] === undefined && base.lags[role] !== undefined);
    // Two clocks blur the measurement by a round, so one value is not enough.
    return (
      format.kind === "integer" &&
      larger.length > 1 &&
      larger.some(keepsUp) &&
      larger.every((trial) => keepsUp(trial) || outgrew(trial))
    );
  })?.name;
}
