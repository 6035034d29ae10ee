import { expect, test } from "vitest";
import type { DesignOptions, Report } from "../../../src/index.js";
import { checkUnit } from "../../support/inline.js";

const HANDSHAKE = ".inputs go\n.outputs ack\n.graph\ngo+ ack+\nack+ go-\ngo- ack-\nack- go+\n.marking {<ack-,go+>}";

function checkResponder(clocked: string, text = HANDSHAKE, options: Partial<DesignOptions> = {}): Promise<Report> {
  const parts = { ports: "ack, echo : out std_logic := '0'", clocked };
  return checkUnit(parts, { stg: { path: "handshake.g", text }, ...options });
}

const verdictsOf = ({ properties }: Report): string[] => properties.map(({ name, verdict }) => `${name} ${verdict}`);

test("assumes the input port, checks the output, and says that liveness is left out", async () => {
  const report = await checkResponder("echo <= go; ack <= echo;");
  expect(verdictsOf(report)).toEqual(["ack+ proved", "ack- proved"]);
  expect(report.warnings.map(({ text }) => text).join()).toMatch(/only the safety half/);
});

test("blames the transition that comes out of turn", async () => {
  const report = await checkResponder("ack <= go and not ack;");
  expect(verdictsOf(report)).toEqual(["ack+ proved", "ack- failed"]);
});

test("does not let two outputs change together where the graph orders them", async () => {
  const graph =
    ".inputs go\n.outputs ack echo\n.graph\ngo+ echo+\necho+ ack+\nack+ go-\ngo- echo- ack-\necho- go+\nack- go+";
  const report = await checkResponder("echo <= go; ack <= go;", `${graph}\n.marking {<ack-,go+> <echo-,go+>}`);
  expect(verdictsOf(report).filter((line) => line.endsWith("failed"))).toEqual(["ack+ failed"]);
});

test("starts again at a later reset", async () => {
  const report = await checkResponder("ack <= go and not rst;", HANDSHAKE, { reset: "rst = '1'" });
  expect(report.verdict).toBe("proved");
});

test("locates a signal that the design lacks", async () => {
  const refusal = checkResponder("ack <= go;", HANDSHAKE.replaceAll("ack", "done"));
  await expect(refusal).rejects.toMatchObject({ span: { source: { path: "handshake.g" }, start: 20 } });
});
