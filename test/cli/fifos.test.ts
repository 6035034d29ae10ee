import { describe, expect, test } from "vitest";
import { expectAnswer, knownAnswersIn } from "../support/known-answers.js";
import { inProject } from "../support/scratch.js";

const FOLDER = inProject("test/designs/fifos");
const cases = knownAnswersIn(FOLDER);

/** The other cases of the folder take longer, and are left to the acceptance runner. */
const QUICK = ["srl_fifo", "bypass_fifo_faulty", "record_fifo_faulty"];

describe("queues in many styles, and their faulty twins", () => {
  test.each(QUICK)("%s", async (name) => {
    const known = cases.find((candidate) => candidate.name === name);
    expect(known).toBeDefined();
    await expectAnswer(FOLDER, known!);
  });
});
