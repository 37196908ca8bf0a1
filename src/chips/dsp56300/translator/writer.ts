import {
  type Code,
  getLocal,
  I32,
  I64,
  NO_RESULT,
  OP,
  setLocal,
  type Term,
  unsignedLeb,
  type ValueType,
} from './wasm.ts';

/** Names a block or a loop, for a branch to it. */
export type Label = string | number;

/** Writes one WebAssembly function: its locals, and its blocks by name. */
export class Writer {
  readonly locals: ValueType[] = [];
  code: Code[] = [];
  private readonly parameters: number;
  private readonly labels: Label[] = [];
  private readonly scratch = { [I32]: [] as number[], [I64]: [] as number[] };
  private readonly scratchInUse = { [I32]: 0, [I64]: 0 };

  constructor(parameters = 0) {
    this.parameters = parameters;
  }

  emit(code: Code): void {
    this.code.push(code);
  }

  newLocal(type: ValueType): number {
    return this.parameters + this.locals.push(type) - 1;
  }

  /** A local that holds the value until `releaseScratch`. Few locals make for a quick first compile. */
  scratchLocal(type: ValueType, value: Term): number {
    const place = this.scratchInUse[type]++;
    this.scratch[type][place] ??= this.newLocal(type);
    this.emit(setLocal(this.scratch[type][place], value));
    return this.scratch[type][place];
  }

  releaseScratch(): void {
    this.scratchInUse[I32] = 0;
    this.scratchInUse[I64] = 0;
  }

  /** Works out a value here and now, to be used later or more than once. */
  hold32(value: Term): Term {
    return getLocal(this.scratchLocal(I32, value));
  }

  hold64(value: Term): Term {
    return getLocal(this.scratchLocal(I64, value));
  }

  open(kind: 'block' | 'loop' | 'if', label: Label = ''): void {
    this.emit([OP[kind], NO_RESULT]);
    this.labels.push(label);
  }

  close(): void {
    this.emit(OP.end);
    this.labels.pop();
  }

  loop(label: Label, body: () => void): void {
    this.open('loop', label);
    body();
    this.close();
  }

  when(condition: Term, then: () => void, otherwise?: () => void): void {
    this.emit(condition);
    this.open('if');
    then();
    if (otherwise) {
      this.emit(OP.else);
      otherwise();
    }
    this.close();
  }

  /** To the end of a block, or to the start of a loop. */
  branch(label: Label, condition?: Term): void {
    const depth = unsignedLeb(this.labels.length - 1 - this.labels.lastIndexOf(label));
    this.emit(condition ? [condition, OP.brIf, depth] : [OP.br, depth]);
  }
}
