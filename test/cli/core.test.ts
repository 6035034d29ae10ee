import { describe, test } from "vitest";
import { expectAnswer, knownAnswersIn } from "../support/known-answers.js";
import { inProject } from "../support/scratch.js";

const FOLDER = inProject("test/designs/core");

describe("designs with known answers", () => {
  test.each(knownAnswersIn(FOLDER))("$name", (known) => expectAnswer(FOLDER, known));
});
