import type { Language } from "./mutate.js";

const words = (text: string): string[] => text.trim().split(/\s+/);
const phrases = (text: string): string[] => text.trim().split(/\s+¦\s+/);

export const VHDL: Language = {
  comment: /--.*|^\s*(library|use) .*/gm,
  families: [
    "+ - * / mod rem ** & sll srl sra rol",
    "= /= < > >= ?=",
    "and or xor nand nor xnor",
    "to downto",
    "in out inout buffer",
    "signal variable constant",
    "<= :=",
    "'0' '1' 'X' '-' 'Z' 'H'",
    "true false",
    "integer natural positive boolean real time string character",
    "std_logic std_ulogic bit",
    "unsigned signed std_logic_vector bit_vector",
    "to_unsigned to_signed resize shift_left shift_right rotate_left minimum maximum",
    "rising_edge falling_edge",
    "length high low left right reverse_range event ascending",
    "always never next eventually!",
    "assert assume cover restrict",
    "until until_ before abort ->",
    "exit return null",
  ].map(words),
  keywords:
    words(`entity architecture package body is of begin end generic port map process if then elsif else case when
    others for loop while generate function procedure type subtype array record range not report severity alias with
    select component block default clock`),
  wrappers: phrases(`(@) ¦ (not @) ¦ (-@) ¦ (abs @) ¦ (xor @) ¦ (?? @) ¦ @ + ~ ¦ (@ - 1) ¦ (@ * ~) ¦ (@ / ~) ¦ (@ mod 0)
    ¦ (2 ** @) ¦ (@ ** ~) ¦ (@ * 65536) ¦ @ & ~ ¦ (@ & "") ¦ @ and ~ ¦ (@ = ~) ¦ (@ sll ~) ¦ @(0) ¦ @(~) ¦ @(~ downto 0)
    ¦ @(1 to 0) ¦ @(~'range) ¦ @.~ ¦ @.all ¦ @'length ¦ @'high ¦ @'range ¦ @'length(2) ¦ @'last_value ¦ @'stable
    ¦ @'subtype ¦ @'element ¦ ~'image(@) ¦ ~'val(@) ¦ ~'succ(@) ¦ ~'(@) ¦ ~(@) ¦ (others => @) ¦ (@, ~) ¦ (~ => @)
    ¦ (0 to ~ => @) ¦ resize(@, ~) ¦ to_integer(@) ¦ unsigned(@) ¦ integer(real(@) / 0.0) ¦ maximum(@, ~) ¦ @ when ~ else ~
    ¦ prev(@) ¦ prev(@, ~) ¦ stable(@) ¦ onehot(@) ¦ next[~](@) ¦ {@[*~]} ¦ open ¦ others ¦ null ¦ "" ¦ x"F" ¦ 1 ns`),
};

export const NTS: Language = {
  comment: /\/\/.*/g,
  families: ["+ - * / %", "= != < <= > >=", "&& || and or -> <-> imply", "int bool real", "exists forall"]
    .concat("initial final error states", "par in out", "true false")
    .map(words),
  keywords: words("nts init havoc not"),
  wrappers: phrases(`(@) ¦ -@ ¦ !@ ¦ @' ¦ @ + ~ ¦ @ * ~ ¦ (@ * ~ + 1) ¦ 99999999999 * @ ¦ @ && ~ ¦ @, ~ ¦ @[~] ¦ ~(@)
    ¦ exists q : int . (@) ¦ (~ <-> @)`),
};

export const HORN: Language = {
  comment: /;.*/g,
  families: ["+ - * div mod abs", "= < <= > >= distinct", "and or xor => not ite", "Int Bool Real", "forall exists let"]
    .concat("assert rule query", "true false")
    .map(words),
  keywords: words("declare define fun rel var set logic check sat"),
  wrappers:
    phrases(`(@) ¦ (- @) ¦ (not @) ¦ (+ @ ~) ¦ (* @ ~) ¦ (div @ 3) ¦ (mod @ ~) ¦ (abs @) ¦ (ite (< ~ 0) @ ~) ¦ |@|
    ¦ (let ((q @)) (* q q)) ¦ (let ((q @)) (+ q q)) ¦ (twice @) ¦ (! @ :named n) ¦ (~ @) ¦ (exists ((q Int)) @) ¦ ()`),
};

export const STG: Language = {
  comment: /#.*/g,
  families: ["+ -", "inputs outputs internal dummy", "graph marking end model", "< > { } ,"].map(words),
  wrappers: phrases("@ ~ ¦ @+ ~ ¦ @/2 ¦ @=2 ¦ @(0) ¦ @.~ ¦ <@,~> ¦ (@) ¦ @'length"),
};

export const CLOCKS: Language = {
  families: ["+ - * /", "= <= >= <", "&& ||", "freq offset sync", "Hz kHz MHz GHz ps ns us ms"].map(words),
  wrappers: phrases(`(@) ¦ (@ - 1) ¦ (2 ** @) ¦ @/~ ¦ @ * ~ ¦ @, ~ ¦ @.~ ¦ @(0) ¦ @000 ¦ 0.000@ ¦ @ * freq(b) + ~
    ¦ @) && sync(a, ~ ¦ @) || freq(a) = 3 * freq(~`),
};

export const TOML: Language = {
  comment: /#.*/g,
  families: ['"check" "fifo" "cdc" "hazards" "solve"', "true false inf nan 1979-05-27", "[ ] { } , ="]
    .concat("run libraries defaults task", "files exclude error generic top file stg arch timeout out")
    .map(words),
  wrappers: phrases(
    `[@] ¦ [@, ~] ¦ { a = @ } ¦ @.~ ¦ "@" ¦ """@""" ¦ "" ¦ [] ¦ {} ¦ "{a,b}*[" ¦ "\\u0000" ¦ "!(*" ¦ "."`,
  ),
};
