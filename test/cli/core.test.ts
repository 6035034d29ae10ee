import { describe, test } from "vitest";
import { expectAnswer, knownAnswersIn } from "../support/known-answers.js";
import { inProject } from "../support/scratch.js";

const FOLDER = inProject("test/designs/core");

/** One of each kind. The benchmark and the acceptance runner go through them all. */
const SAMPLE = /^(error_|deep_|ring_fifo|bug_depth_one|async_reset|transparent_latch|uninitialised|hierarchy)/;

describe("designs with known answers", () => {
  test.each(knownAnswersIn(FOLDER).filter(({ name }) => SAMPLE.test(name)))("$name", (known) =>
    expectAnswer(FOLDER, known),
  );
});
