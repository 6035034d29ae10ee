import { expect, it } from "vitest";
import { compileBundle } from "../../src/threads/bundle.js";
import { bundleOf } from "../../src/threads/start.js";

it("the build's bytecode fits the flags that the command sets", () => {
  expect(compileBundle(bundleOf("spacer")).cachedDataRejected).toBe(false);
});
