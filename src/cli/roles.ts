import { InvalidArgumentError, Option, type Command } from "commander";
import { once } from "./design-options.js";

function names(text: string, earlier: readonly string[] = []): string[] {
  const given = text.split(",").map((name) => name.trim());
  if (given.includes("")) throw new InvalidArgumentError("It takes names with commas between, such as regs,flags.");
  return [...earlier, ...given];
}

/** Adds the options that name the parts of a processor. */
export function namingRoles(command: Command, { isOptional = false } = {}): Command {
  const pc = new Option("--pc <name>", "the program counter").argParser(once);
  const arch = new Option("--arch <names>", "the architectural registers and memories, with commas between");
  return command
    .addOption(pc.makeOptionMandatory(!isOptional))
    .addOption(arch.argParser(names).makeOptionMandatory(!isOptional))
    .option(
      "--fetch <name>",
      "the signal that carries the word at the program counter, if no memory inside does",
      once,
    );
}
