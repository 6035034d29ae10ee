import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { cdc, hazards } from "../../src/index.js";
import { formatHtml } from "../../src/report/html/page.js";
import type { TaskResult } from "../../src/report/results.js";
import { inProject } from "../support/scratch.js";
import { FAILED, PROVED, reportOf, reportSaying, UNKNOWN } from "./results.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const lacksChromium = !executablePath && !process.env.CI;
if (lacksChromium) console.warn("chromium is not installed, so the tests that need it are skipped.");

const FAILING = { name: "stack", report: reportOf("failed", [PROVED, FAILED, UNKNOWN], { safeWhen: "DEPTH < 1024" }) };

const LIBRARY: TaskResult[] = [
  ...Array.from({ length: 97 }, (_, i) => ({ name: `good ${i}`, report: reportOf("proved", [PROVED]), cached: true })),
  { ...FAILING, name: "known", expected: "failed" },
  { name: "odd", problem: "unsupported", message: "unsupported: access types" },
  FAILING,
];

describe.skipIf(lacksChromium)("the page, in a browser", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(() => browser?.close());

  /** The test fails if the page logs or requests anything. */
  async function opened(results: readonly TaskResult[], width = 1100): Promise<Page> {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const events: string[] = [];
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    page.on("request", (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([]);
    });
    await page.setContent(formatHtml(results));
    return page;
  }

  const texts = (page: Page, selector: string): Promise<string[]> => page.locator(selector).allTextContents();

  test("has the scope, the reasons, the source and the waveform", async () => {
    const page = await opened([FAILING]);
    const shown = await page.innerText("main");
    for (const text of ["for all DEPTH >= 1", "DEPTH < 4096", "no invariant was found", "proved for DEPTH <= 8"])
      expect(shown).toContain(text);
    expect(await texts(page, ".region pre")).toEqual(["assert DEPTH < 1024 severity failure;"]);
    expect(await texts(page, "mark")).toEqual(["▶ 42assert level < 1024;\n"]);
    expect(await texts(page, ".names div")).toEqual(["cycle", "clk", "push", "level"]);
    expect(await texts(page, ".wave tspan")).toEqual(["0", "1024"]);
    expect(await texts(page, "figcaption li")).toEqual([
      "▲ sampled while changing, at the end of cycle 0: bit 1 of level",
      "(a) push for 1,024 cycles",
    ]);
    expect(await page.locator(".sampled circle").count()).toBe(1);
    const widths = await page.$$eval(".wave use", (bricks) =>
      bricks.map((brick) => brick.getBoundingClientRect().width),
    );
    expect(Math.min(...widths)).toBeGreaterThan(0);
  });

  test("keeps a user's text as text, in the waveform too", async () => {
    const text = `</svg></title></pre><script>console.log(1)</script><img src="data:,"><b>x</b><o>&amp;" onclick="`;
    const page = await opened([
      { name: text, report: reportSaying(text) },
      { name: text, problem: "error", message: text },
    ]);
    expect(await page.locator("script, img, b, o, [onclick]").count()).toBe(0);
    expect(await texts(page, ".wave tspan")).toEqual([text]);
    expect(await texts(page, ".names div")).toEqual(["cycle", text, text]);
    expect(await texts(page, ".problem")).toEqual([text]);
  });

  test("puts first what needs attention, filters, and fits a telephone", async () => {
    const page = await opened(LIBRARY, 360);
    expect(await page.title()).toContain("2 of 100 tasks need attention");
    expect((await texts(page, "#summary a")).slice(0, 4)).toEqual(["stack", "odd", "known", "good 0"]);
    expect(await page.innerText("#summary .is-proved")).toContain("assuming: DEPTH < 4096");
    expect(await page.$eval("html", (root) => root.scrollWidth)).toBe(360);
    const links = await page.$$eval("a", (all) => all.map((a) => a.ownerDocument.querySelectorAll(a.hash).length));
    expect(new Set(links)).toEqual(new Set([1]));
    await page.check("#show-failed");
    expect(await texts(page, "#summary a:visible")).toEqual(["stack", "known"]);
    await page.check("#show-attention");
    expect(await texts(page, ".task:visible h2")).toEqual(["✗ failed stack", "! unsupported odd"]);
  });

  test("shows a hazard and a crossing from reports that were stored as JSON", async () => {
    const example = (name: string) => [{ path: name, text: readFileSync(inProject(`examples/${name}`), "utf8") }];
    const roles = { pc: "pc", arch: ["regs"], fetch: "instr" };
    const reports = [
      await hazards({ files: example("buggy_core.vhd"), ...roles, generics: { WIDTH: "8" }, out: false }),
      await cdc({ files: example("toggle_synchroniser.vhd"), generics: { WIDTH: "1", STAGES: "2" }, out: false }),
    ];
    const page = await opened(reports.map((report) => ({ name: "x", report: JSON.parse(JSON.stringify(report)) })));
    expect(await texts(page, ".diagram .stale")).toEqual(["2 ✗"]);
    expect(await texts(page, ".wave .fails")).toEqual(["stale"]);
    expect(await texts(page, ".names div")).toEqual(expect.arrayContaining(["clk", "pc", "id_b", "instr"]));
    const words = await texts(page, ".diagram td:nth-child(2)");
    expect(await texts(page, ".wave tspan")).toEqual(expect.arrayContaining(words));
    expect(await texts(page, "#task_x_2 td .badge")).toEqual(["✓ held", "✓ synchronised", "✓ synchronised"]);
  });
});
