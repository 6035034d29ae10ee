import { describe, expect, it } from "vitest";
import { PortNames, type Named } from "../../../src/monitors/index.js";

/** `<` marks an input and `>` an output; `[]` a word. */
function ports(list: string): PortNames {
  const named = list.split(" ").map((port): Named => ({
    name: port.slice(1).replace("[]", ""),
    role: port[0] === "<" ? "in" : port[0] === ">" ? "out" : "generic",
    type: port.endsWith("[]") ? "word" : "bit",
  }));
  return new PortNames(named);
}

function rolesOf(list: string): string {
  const names = ports(list);
  const conditions = [names.write, names.read].flatMap(({ request, able }) => [request.on, able.on]);
  const roles = [
    ...conditions,
    ...names.resets.map(({ on }) => on),
    names.data("in"),
    names.data("out"),
    names.level ?? [],
  ];
  return roles
    .flat()
    .join(" ")
    .replaceAll(/ = '?|'/g, (text) => (text === "'" ? "" : "="));
}

describe("roles by name", () => {
  it.each([
    [
      "<clk <srst <din[] <wr_en <rd_en >dout[] >full >almost_full >wr_ack >overflow >empty >prog_empty >valid >data_count[]",
      "wr_en=1 full=0 rd_en=1 empty=0 srst=1 din dout data_count",
    ],
    [
      "<aclr <data[] <rdclk <rdreq <wrclk <wrreq >q[] >rdempty >rdfull >wrempty >wrfull >rdusedw[] >wrusedw[]",
      "wrreq=1 wrfull=0 rdreq=1 rdempty=0 aclr=1 data q wrusedw",
    ],
    [
      "<aclk <aresetn <s_axis_tvalid >s_axis_tready <s_axis_tdata[] <s_axis_tkeep[] <s_axis_tlast >m_axis_tvalid <m_axis_tready >m_axis_tdata[] >m_axis_tkeep[]",
      "s_axis_tvalid=1 s_axis_tready=1 m_axis_tready=1 m_axis_tvalid=1 aresetn=0 s_axis_tdata m_axis_tdata",
    ],
    [
      "<clk <reset <if_write >if_full_n <if_din[] <if_read >if_empty_n >if_dout[]",
      "if_write=1 if_full_n=1 if_read=1 if_empty_n=1 reset=1 if_din if_dout",
    ],
    [
      "=RESET_POLARITY <Clk <Rst <WriteEn <DataIn[] <ReadEn >DataOut[] >Empty >Full >FreeCount[]",
      "WriteEn=1 Full=0 ReadEn=1 Empty=0 Rst=RESET_POLARITY DataIn DataOut",
    ],
    [
      "<clk <put <get >not_full >not_empty <x[] >y[] >fill_level[]",
      "put=1 not_full=1 get=1 not_empty=1 x y fill_level",
    ],
  ])("%s", (list, roles) => {
    expect(rolesOf(list)).toBe(roles);
  });

  it("names the option to give where it is unsure", () => {
    const hinting = (option: string): Error => expect.objectContaining({ hint: expect.stringContaining(option) });
    expect(() => ports("<wr <push <rd >full >empty").write).toThrow(hinting("--push"));
    expect(() => ports("<wr <rd >empty").write).toThrow(hinting("--push"));
    expect(() => ports("<left[] <right[]").data("in")).toThrow(hinting("--data-in"));
  });
});
