/** Random programs whose instructions depend on each other. */
import { clamped } from "../../automaton/values.js";
import type { Random } from "../../engine/random.js";
import type { Concrete, Term, Valuation } from "../../logic/index.js";
import type { Core } from "./core.js";
import { fieldOf, fieldsOf, withField, type Field } from "./decoding.js";
import { trialOf, type Trial, type Wait } from "./trial.js";

/** In words. An opening is a program that fills the storages, and that later programs start with. */
const LONGEST_PROGRAM = 10;
const LONGEST_OPENING = 12;
const WORDS_PER_EFFECT = 16;
/** Openings that change more words of a storage count as alike. */
const MOST_COUNTED = 3;
/** Added to the random rank of a field that numbers a register. */
const INDEX_LEAD = 0.6;
const DRAWS_PER_WORD = 30;
const FILLED_CELLS = 16;

export class Programs {
  readonly fields: readonly Field[];
  /** Words that were seen to have an effect, by their opcodes and what they changed. */
  private readonly effective = new Map<string, bigint[]>();
  /** The shortest programs that were seen to fill the storages, by how far they fill each. */
  private readonly openings = new Map<string, { trial: Trial; numbers: readonly bigint[] }>();
  /** The few numbers that the registers of the present program have. */
  private numbers: readonly bigint[] = [];
  private readonly largest: bigint;

  constructor(
    private readonly core: Core,
    private readonly random: Random,
  ) {
    const { pipeline, parameters } = core;
    this.largest = BigInt(core.rangeOf(pipeline.machine.fetch.variable).max);
    this.fields = fieldsOf(pipeline, parameters, this.largest);
  }

  learnWord(word: bigint, storage: string): void {
    const opcodes = this.fields.filter(({ constants, isIndex }) => !isIndex && constants.length > 1);
    const effect = `${opcodes.map((field) => field.constants.indexOf(fieldOf(word, field)))} ${storage}`;
    const words = this.effective.get(effect) ?? [];
    words[words.length < WORDS_PER_EFFECT ? words.length : this.random.below(WORDS_PER_EFFECT)] = word;
    this.effective.set(effect, words);
  }

  /** `changed` has, for each storage, how many of its words the last program has left changed. */
  learnOpening(trial: Trial, changed: readonly number[]): void {
    const key = changed.map((count) => Math.min(count, MOST_COUNTED)).join();
    const longest = (this.openings.get(key)?.trial.words.length ?? LONGEST_OPENING) + Number(this.random.chance(0.1));
    if (changed.some((count) => count > 0) && trial.words.length <= Math.min(longest, LONGEST_OPENING)) {
      this.openings.set(key, { trial, numbers: this.numbers });
    }
  }

  next(): Trial {
    const { random, openings } = this;
    const trial = openings.size === 0 || random.chance(0.4) ? this.fresh() : this.continued();
    return { ...trial, isLaidOutAlone: random.chance(0.3) };
  }

  private continued(): Trial {
    const { random, openings, core } = this;
    const { trial, numbers } = random.pick([...openings.values()]);
    this.numbers = numbers;
    core.start(trial);
    const words = [...trial.words, ...this.words(2 + random.below(LONGEST_PROGRAM - 2))];
    return { ...trial, words, waits: this.waits(words.length) };
  }

  private fresh(): Trial {
    const { random, core } = this;
    const { inputs, visible } = core.pipeline.machine;
    this.numbers = Array.from({ length: 2 + random.below(2) }, () => this.registerNumber());
    const surroundings = {
      ...trialOf([]),
      inputs: this.valuesOf(inputs.map(({ variable }) => variable).filter((input) => !core.controls.has(input))),
      start: this.valuesOf(visible.filter(({ net }) => !net.initial).map(({ variable }) => variable)),
    };
    core.start(surroundings);
    const words = this.words(2 + random.below(LONGEST_PROGRAM - 1));
    return { ...surroundings, words, waits: this.waits(words.length) };
  }

  /** The seed may lack the words that give its registers their values, and those that show its result. */
  around(seed: Trial): Trial {
    const { random, fields } = this;
    const used = seed.words.flatMap((word) => fields.filter((f) => f.isIndex).map((field) => fieldOf(word, field)));
    this.numbers = used.length > 0 ? used : [0n, 1n];
    this.core.start(seed);
    const before = this.words(random.below(4));
    const varied = seed.words.map((word) => (random.chance(0.3) ? this.redrawn(word, () => random.chance(0.2)) : word));
    const delay = before.length + (random.chance(0.3) ? random.below(4) : 0);
    const waits = seed.waits.map(({ cycle, input }) => ({ cycle: cycle + delay, input }));
    return {
      ...seed,
      isLaidOutAlone: random.chance(0.3),
      words: [...before, ...varied, ...this.words(random.below(3))],
      waits,
    };
  }

  private registerNumber(): bigint {
    const { random } = this;
    const special = this.fields.filter(({ isIndex }) => isIndex).flatMap(({ constants }) => constants);
    if (special.length > 0 && random.chance(0.15)) return random.pick(special);
    return BigInt(random.below(random.chance(0.85) ? 4 : 64));
  }

  /** Each is one that the assumptions allow in the core's present state, if that can be had. */
  private words(count: number): bigint[] {
    return Array.from({ length: count }, () => {
      let word = this.word();
      for (let left = DRAWS_PER_WORD; left > 0 && !this.core.evaluate(word); left--) word = this.word();
      return word;
    });
  }

  private word(): bigint {
    const { random, core, effective } = this;
    if (core.noOperation !== undefined && random.chance(0.08)) return core.noOperation;
    if (effective.size > 0 && random.chance(0.6)) {
      const known = random.pick(random.pick([...effective.values()]));
      return this.redrawn(known, ({ isIndex }) => random.chance(isIndex ? 0.9 : 0.15));
    }
    return this.redrawn(random.chance(0.7) ? 0n : random.between(0n, this.largest), () => random.chance(0.9));
  }

  /** Fields overlap, so their order is random too. The numbers of registers mostly come last, and stay. */
  private redrawn(word: bigint, isChosen: (field: Field) => boolean): bigint {
    const drawn = this.fields
      .filter(isChosen)
      .map((field) => ({ field, rank: this.random.fraction() + (field.isIndex ? INDEX_LEAD : 0) }))
      .sort((a, b) => a.rank - b.rank)
      .reduce((bits, { field }) => withField(bits, field, this.valueOf(field)), word);
    return clamped(drawn, this.core.rangeOf(this.core.pipeline.machine.fetch.variable));
  }

  private valueOf({ width, constants, isIndex }: Field): bigint {
    const { random } = this;
    if (isIndex && random.chance(width > 6n ? 0.5 : 0.92)) return random.pick(this.numbers);
    if (width > 1n && constants.length > 0 && random.chance(constants.length > 1 ? 0.8 : 0.5)) {
      return random.pick(constants);
    }
    if (width > 1n && constants.length === 0 && random.chance(0.4)) return random.pick(this.numbers);
    const ones = (1n << width) - 1n;
    // These make a sum carry.
    if (width > 3n && random.chance(0.15)) return random.pick([ones, (ones + 1n) / 2n]);
    return random.between(0n, width > 3n && random.chance(0.6) ? 7n : ones);
  }

  private valuesOf(variables: readonly Term[]): Valuation {
    const { random } = this;
    const valueOf = (variable: Term): Concrete => {
      const range = this.core.rangeOf(variable);
      const number = (): bigint => clamped(random.between(0n, random.pick([1n, 15n, 255n])), range);
      if (variable.sort !== "array") return number();
      const cells = Array.from({ length: FILLED_CELLS }, (_, address) => [BigInt(address), number()] as const);
      return { fill: clamped(0n, range), cells: new Map(cells) };
    };
    return new Map(variables.filter(() => random.chance(0.6)).map((variable) => [variable.name, valueOf(variable)]));
  }

  private waits(words: number): Wait[] {
    const { random } = this;
    const cycles = 2 * words + this.core.pipeline.stages.length;
    return [...this.core.controls.keys()].flatMap(({ name: input }) => {
      const rate = random.pick([0, 0, 0.1, 0.3, 0.6]);
      return Array.from({ length: cycles }, (_, cycle) => ({ cycle, input })).filter(() => random.chance(rate));
    });
  }
}
