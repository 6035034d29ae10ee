import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import {
  influencePath,
  stageTable,
  stallWarnings,
  type InfluencePath,
  type Structure,
} from "../../../src/psg/graph/index.js";
import { labelOf } from "../../../src/psg/graph/structure.js";
import { monitorsOf, type Rule } from "../../../src/psg/monitors/index.js";
import { drawStructure } from "../../../src/report/structure-dot.js";
import { pathLines, stageTableLines } from "../../../src/report/structure-text.js";
import { lacks } from "../../formats/exports.js";
import { dlx, risc3, vertexNamed } from "./structures.js";

const [small, large] = [await risc3(), await dlx()];

const inputsOf = (structure: Structure, name: string): Record<string, string> =>
  Object.fromEntries(structure.inputsOf(vertexNamed(structure, name)).map(({ from, input }) => [input, labelOf(from)]));

const rulesOf = ({ pipeline }: Structure): Rule[] => monitorsOf(pipeline).flatMap(({ rules }) => rules);

const pathsOf = (structure: Structure): InfluencePath[] =>
  rulesOf(structure).flatMap((rule) => influencePath(structure, rule) ?? []);

const wayOf = ({ steps }: InfluencePath): string => steps.map(({ name, stage }) => `${name}@${stage}`).join(" ");

describe("the graph", () => {
  test("connects registers and ports", () => {
    expect(inputsOf(small, "pc")).toEqual({ d: "pc + 1", en: "not stall" });
    expect(inputsOf(small, "instr")).toEqual({ addr: "pc" });
    expect(inputsOf(small, "ir")).toEqual({ d: "instr", st: "stall" });
    expect(inputsOf(small, "wen")).toEqual({ d: "writes", cl: "stall" });
    expect(inputsOf(small, "rf(src_a)")).toEqual({ addr: "src_a", m: "rf(rw)" });
    expect(inputsOf(small, "rf(rw)")).toEqual({ d: "alu", addr: "rw", en: "wen" });
    expect(inputsOf(small, "operand_b")).toEqual({ sel: "opcode = 1", case_0: "ir(7 downto 0)", case_1: "rf(src_b)" });
  });

  test("does not take an addition that wraps for a multiplexer", () => {
    expect(small.vertices.filter(({ kind }) => kind === "multiplexer").map(labelOf)).toEqual(["operand_b", "alu"]);
  });

  test("gives conditions in the names of the design", () => {
    expect(vertexNamed(large, "id_ir").conditions).toEqual({ enable: "true", stall: "stall", clear: "taken" });
    expect(vertexNamed(large, "ex_wen").conditions?.clear?.split(" or ").sort()).toEqual(["stall", "taken"]);
    expect(vertexNamed(large, "stall").expression).toContain("ex_kind = LOAD");
    expect(vertexNamed(large, "id_kind").expression).toContain("ALU_REG when");
  });

  test("takes a constant that decoding chooses for data", async () => {
    const decoding = await risc3((text) =>
      text.replace("rw  <= dest;", `if opcode = 0 then rw <= x"0"; else rw <= dest; end if;`),
    );
    expect(vertexNamed(decoding, "rw").conditions?.clear).toBe("stall");
  });

  test("finds a stall behind a wire", async () => {
    const wired = await risc3((text) =>
      text
        .replace("signal ir  ", "signal ir, ir_in ")
        .replace("ir <= instr;\n      end if;", "end if; ir <= ir_in;")
        .replace("result <= alu;", "result <= alu; ir_in <= ir when stall = '1' else instr;"),
    );
    expect(inputsOf(wired, "ir")).toEqual({ d: "instr", st: "stall" });
  });

  test("marks the bypasses", () => {
    expect(
      large.vertices
        .filter(({ isBypass }) => isBypass)
        .map(labelOf)
        .sort(),
    ).toEqual(["id_a", "id_b", "op_a", "op_b"]);
  });
});

describe("the stage table", () => {
  test("has the stages of the paper's example", () => {
    expect(stageTableLines(stageTable(small)).map((line) => line.split(/ {2,}/).join(" | "))).toEqual([
      "storage | kind | stage | write stages | read stages | potential hazard",
      "pc | architectural | 1 | 0,1,2,3 | 0,1 | yes",
      "instr | fetch port | - | - | 1 | no",
      "ir | pipeline | 2 | 1,2,3 | 0,1,2 | -",
      "rf(src_a) | read port | - | - | 2 | yes",
      "rf(src_b) | read port | - | - | 2 | yes",
      "op | pipeline | 3 | 2,3 | 3 | -",
      "ra | pipeline | 3 | 2,3 | 3 | -",
      "rb | pipeline | 3 | 2,3 | 3 | -",
      "rw | pipeline | 3 | 2,3 | 0,1,2,3 | -",
      "wen | pipeline | 3 | 2,3 | 0,1,2,3 | -",
      "rf(rw) | write port | 4 | 3 | - | yes",
    ]);
  });

  test("sees no hazard in a memory that one stage reads and writes", () => {
    const ports = stageTable(large).filter(({ name }) => name.startsWith("dmem"));
    expect(ports.map(({ potentialHazard }) => potentialHazard)).toEqual([false, false]);
  });

  test("warns of a stall that waits for an earlier stage", async () => {
    expect(stallWarnings(large)).toEqual([]);
    const waiting = await risc3((text) =>
      text.replace("'1' when wen = '1' and (", "'1' when wen = '1' and (pc = 7 or "),
    );
    expect(stallWarnings(waiting)).toEqual(["the stall of stage 2 depends on pc in stage 1, so it may never end"]);
  });
});

describe("influence paths", () => {
  test("exist for hazards alone", () => {
    for (const rule of rulesOf(large))
      expect(influencePath(large, rule) !== undefined, rule.key).toBe(rule.kind === "hazard");
  });

  test("follow one instruction, and so take no bypass backwards", () => {
    expect(pathsOf(large).map(wayOf)).toContain(
      "regs(id_rs1)@2 id_a@2 ex_a@3 op_a@3 ex_result@3 mem_result@4 wb_value@5 regs(wb_rd)@5",
    );
  });

  test("show the statements that pass the value on", () => {
    const [path] = pathsOf(small).filter(({ steps }) => steps[0].name === "rf(src_b)");
    expect(path.steps.slice(2).map(({ source }) => source)).toEqual([
      "rb  <= operand_b;",
      "alu <= ra + rb   when op = OP_ADD else",
      "rf(to_integer(rw)) <= alu;",
    ]);
    expect(pathLines(path)[2]).toMatch(/^stage 3 +rb +pipeline +risc3\.vhd:\d+ +rb {2}<= operand_b;$/);
  });

  test("lead from the steering register to the program counter", () => {
    const [path] = pathsOf(large).filter(({ uncleared }) => uncleared === 3);
    expect(wayOf(path)).toBe("ex_kind@3 taken@3 pc@3");
    expect(path.steps[2].source).toBe("pc    <= ex_target;");
  });
});

describe.skipIf(lacks("dot"))("the drawing", () => {
  const svgOf = (input: string): string => {
    const { stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input, encoding: "utf8" });
    expect(stderr).toBe("");
    return stdout;
  };

  test("has a cluster for each stage, and marks only the given paths", () => {
    const [path] = pathsOf(small).filter(({ steps }) => steps[0].name === "rf(src_a)");
    const marked = drawStructure(small, [path]);
    expect(svgOf(marked).match(/class="cluster"/g)).toHaveLength(3);
    expect(marked.match(/->.*penwidth/g)).toHaveLength(path.steps.length - 1);
    expect(drawStructure(small)).not.toContain("penwidth");
  });

  test("keeps odd names as text", async () => {
    const odd = await risc3((text) => text.replace(/\b(ra|alu)\b/g, String.raw`\N$1"<b>&lt;]\ `));
    const svg = svgOf(drawStructure(odd));
    for (const name of ["ra", "alu"]) expect(svg).toContain(`N${name}&quot;&lt;b&gt;&amp;lt;]`);
  });
});
