// Translates one IR function to word code, a block at a time.
import type { BasicBlock, Instruction, IrFunction, Module, Operand } from '../ir/module.ts';
import { bitsOf, wordCount } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import { addressLabel, isFunction, symbolName } from '../symbols.ts';
import { Builder } from '../words/builder.ts';
import { type Block, Code, type Value } from '../words/code.ts';
import { markExtended } from '../words/fold.ts';
import { ARITHMETIC_INSTRUCTIONS } from './arithmetic.ts';
import { ATOMIC_INSTRUCTIONS } from './atomics.ts';
import { lowerCall, lowerReturn, receiveParameters } from './calls.ts';
import type { Context, Handler, Words } from './context.ts';
import { branchFromAssembly } from './inline-assembly.ts';
import { constant } from './integers.ts';
import { MEMORY_INSTRUCTIONS, placeLocals } from './memory.ts';
import { chooseExtensions } from './narrow-phis.ts';
import { jumpToAddress, lowerSwitch } from './switch.ts';
import { MEMBER_INSTRUCTIONS } from './vectors.ts';

const HANDLERS = new Map<string, Handler>(
  Object.entries({
    ...ARITHMETIC_INSTRUCTIONS,
    ...MEMBER_INSTRUCTIONS,
    ...MEMORY_INSTRUCTIONS,
    ...ATOMIC_INSTRUCTIONS,
    call: lowerCall,
    callbr: lowerCall,
    ret: lowerReturn,
    switch: lowerSwitch,
  }),
);

export function lowerFunction(module: Module, source: IrFunction, newLabel: () => string): Code {
  return new Translation(module, source, newLabel).run();
}

interface Target {
  readonly source: BasicBlock;
  readonly block: Block;
  /** For each phi, its operand by the label that it comes from. */
  readonly phis: { readonly phi: Instruction; readonly incoming: Map<string, Operand> }[];
}

class Translation implements Context {
  readonly builder = new Builder(new Code());
  readonly variadicStart: Value;
  private readonly locals = new Map<string, Words>();
  private readonly targets = new Map<string, Target>();
  private readonly extensions: Map<string, 'zero' | 'sign'>;
  /** The blocks reached so far. Taking them in this order translates each value before its uses. */
  private readonly reached = new Set<Target>();
  private readonly landings = new Set<string>();
  private label = '';

  constructor(
    readonly module: Module,
    readonly source: IrFunction,
    readonly newLabel: () => string,
  ) {
    const { builder } = this;
    const { parameters, rest } = receiveParameters(builder, source);
    source.parameters.forEach(({ name }, index) => this.locals.set(name, parameters[index]));
    this.variadicStart = rest;
    this.extensions = chooseExtensions(source);
    source.blocks.forEach((each, rank) => {
      const block = rank === 0 ? builder.block : builder.newBlock(rank);
      const phis = each.instructions
        .filter(({ opcode }) => opcode === 'phi')
        .map((phi) => {
          const words = Array.from({ length: wordCount(phi.type) }, () => builder.parameter(block));
          if (words.length === 1) markExtended(words[0], bitsOf(phi.type), this.extensions.get(phi.name!));
          this.locals.set(phi.name!, words);
          return { phi, incoming: new Map(phi.labels.map((label, index) => [label, phi.operands[index]])) };
        });
      this.targets.set(each.label, { source: each, block, phis });
    });
  }

  run(): Code {
    const { builder, reached } = this;
    reached.add(this.targets.get(this.source.blocks[0].label)!);
    for (const { source, block } of reached) {
      this.label = source.label;
      builder.enter(block);
      for (const instruction of source.instructions) this.translate(instruction);
    }
    // A program may take a label's address and never go there.
    for (const { source, block } of this.targets.values()) {
      const label = addressLabel(this.source.name, source.label);
      if (!this.module.addressedLabels.get(this.source.name)?.has(source.label) || this.landings.has(source.label))
        continue;
      (block.operations.length > 0 ? block : builder.code.blocks[0]).labels.push(label);
    }
    placeLocals(builder.code.locals);
    return builder.code;
  }

  private translate(instruction: Instruction): void {
    const { builder } = this;
    const { opcode, name, labels, operands } = instruction;
    builder.location = instruction.location;
    if (opcode === 'phi') return;
    if (opcode === 'debug') return this.bind(instruction);
    if (opcode === 'unreachable') return void builder.finish('unreachable', [], []);
    if (opcode === 'indirectbr') return this.computedGoto(instruction);
    if (opcode === 'br') {
      if (labels.length === 1 || labels[0] === labels[1]) return this.jumpTo(labels[0]);
      const flag = builder.extend(this.words(operands[0])[0], 1, false);
      return builder.branch(flag, this.edgeTo(labels[0]), this.edgeTo(labels[1]));
    }
    const words = this.evaluate(instruction);
    if (name !== undefined) this.locals.set(name, words);
    if (opcode === 'callbr') branchFromAssembly(builder, labels, (label) => this.jumpTo(label));
  }

  private evaluate(instruction: Instruction): Words {
    const { opcode, keywords } = instruction;
    const handler = HANDLERS.get(keywords[0] === 'atomic' ? `atomic ${opcode}` : opcode);
    if (!handler) refuse(`this construct is not supported (LLVM's '${opcode}')`, this.builder.location);
    return handler(this, instruction) ?? [];
  }

  words(operand: Operand): Words {
    const { builder, module } = this;
    switch (operand.kind) {
      case 'local':
        return (
          this.locals.get(operand.name) ?? refuse(`%${operand.name} is used before it is defined`, builder.location)
        );
      case 'number':
        return constant(builder, operand.value, bitsOf(operand.type));
      case 'zero':
        return new Array<Value>(wordCount(operand.type)).fill(builder.number(0));
      case 'aggregate':
        return operand.members.flatMap((member) => this.words(member));
      case 'string':
        return Array.from(operand.bytes, (byte) => builder.number(byte.charCodeAt(0)));
      case 'expression':
        return this.evaluate(operand.instruction);
      case 'blockaddress':
        return [builder.code.symbol(addressLabel(operand.owner, operand.label))];
      case 'metadata':
        return [];
      case 'global': {
        const symbol = builder.code.symbol(symbolName(module, operand.name));
        if (isFunction(module, operand.name)) builder.functions.add(symbol);
        return [symbol];
      }
    }
  }

  private argumentsFor(target: Target): Words {
    this.reached.add(target);
    return target.phis.flatMap(({ phi, incoming }) => {
      const [words, extension] = [this.words(incoming.get(this.label)!), this.extensions.get(phi.name!)];
      return extension ? this.builder.extend(words[0], bitsOf(phi.type), extension === 'sign') : words;
    });
  }

  private jumpTo(label: string): void {
    const target = this.targets.get(label)!;
    this.builder.jump(target.block, this.argumentsFor(target));
  }

  edgeTo(label: string): Block {
    const { builder } = this;
    const target = this.targets.get(label)!;
    const args = this.argumentsFor(target);
    return args.length === 0 ? target.block : builder.edge(target.block, args);
  }

  /** Clang sends every `goto *p` of a function through one such instruction. */
  private computedGoto({ operands, labels }: Instruction): void {
    const unique = [...new Set(labels)];
    if (unique.some((label) => this.landings.has(label)))
      refuse('this form of computed goto is not supported', this.builder.location);
    for (const label of unique) this.landings.add(label);
    const edges = unique.map((label) => [this.edgeTo(label), addressLabel(this.source.name, label)] as const);
    jumpToAddress(this, this.words(operands[0])[0], new Map(edges));
  }

  private bind({ record, operands }: Instruction): void {
    if (!record) return;
    const isKnown = (operand: Operand): boolean =>
      operand.kind === 'local' ? this.locals.has(operand.name) : !(operand.kind === 'zero' && operand.undefined);
    const described = operands.every(isKnown) ? operands : [];
    const parts = described.map((operand) => ({ words: this.words(operand), type: operand.type }));
    this.builder.append('debug', []).binding = { ...record, operands: parts };
  }
}
