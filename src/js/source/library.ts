/** The C library. Its memory may move at any call, so no view of it is ever kept. */
import { bytesOf } from "./text-bytes.js";

/** `code` is the library's name for the status, such as "invalid" or "no_fit". */
export class TopopackError extends Error {
  override name = "TopopackError";
  readonly code: string;

  constructor(message: string, code = "invalid") {
    super(message);
    this.code = code;
  }
}

export type Numbers = Float64Array | Int32Array | Uint8Array;
/** Text and arrays are copied in for the length of one call. */
export type Argument = number | string | Numbers | readonly Argument[] | null;
type Functions = Record<string, (...parameters: number[]) => number>;

export const camelCase = (name: string): string =>
  name.replace(/_(.)/g, (_, first: string) => first.toUpperCase());
export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (first) => `_${first.toLowerCase()}`);

export class Library {
  readonly c: Functions;
  /** Hears the progress of a map that has `observer_in_js`. Any answer but 0 cancels. */
  observer: ((done: number) => number) | undefined;
  private readonly memory: WebAssembly.Memory;

  constructor(binary: string) {
    // The C library's own start-up refers to files, which are never used.
    const stubs = new Proxy({}, { get: () => () => 0 });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytesOf(binary)), {
      wasi_snapshot_preview1: stubs,
      js: { progress: (_: number, done: number) => this.observer?.(done) },
    });
    this.c = exports as Functions;
    this.memory = exports.memory as WebAssembly.Memory;
    this.c._initialize();
  }

  text(pointer: number): string {
    const bytes = new Uint8Array(this.memory.buffer, pointer >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** Text with the library's `names` as they are written here. */
  message(pointer: number): string {
    return this.text(pointer).replace(/`\w+`/g, camelCase);
  }

  /** Runs `use` with pointers to copies of the arguments, and releases those afterwards. */
  lend<T>(values: Argument[], use: (...pointers: number[]) => T): T {
    const held: number[] = [];
    const copy = (value: Argument): number => {
      if (value === null || typeof value === "number") return value ?? 0;
      if (typeof value === "string")
        return copy(new TextEncoder().encode(`${value.replaceAll("\0", "\ufffd")}\0`));
      if (!ArrayBuffer.isView(value)) return copy(Int32Array.from(value, copy));
      const pointer = this.c.malloc(value.byteLength + 1) >>> 0;
      if (!pointer) throw new TopopackError("out of memory", "no_memory");
      held.push(pointer);
      new Uint8Array(this.memory.buffer, pointer).set(
        new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
      );
      return pointer;
    };
    try {
      return use(...values.map(copy));
    } finally {
      for (const pointer of held) this.c.free(pointer);
    }
  }

  doublesAt(pointer: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, pointer, count).slice();
  }

  /** The array itself, as `fill` leaves it. */
  filled<T extends Numbers>(array: T, fill: (pointer: number) => void): T {
    return this.lend([array], (pointer) => {
      fill(pointer);
      new Uint8Array(array.buffer).set(
        new Uint8Array(this.memory.buffer, pointer, array.byteLength),
      );
      return array;
    });
  }

  /** A copy of these doubles, as `change` leaves it. */
  changed(values: Float64Array, change: (pointer: number) => void): Float64Array {
    return this.filled(values.slice(), change);
  }

  /** The doubles that `fill` writes. */
  doubles(count: number, fill: (pointer: number) => void): Float64Array {
    return this.filled(new Float64Array(count), fill);
  }

  /** The pointer or size that `fill` writes. */
  word(fill: (pointer: number) => void): number {
    return this.lend([new Int32Array(1)], (pointer) => {
      fill(pointer);
      return this.wordsAt(pointer, 1)[0];
    });
  }

  bytesAt(pointer: number, count: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, pointer, count).slice();
  }

  wordsAt(pointer: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, pointer, count).slice();
  }

  fail(status: number, message: number): never {
    throw new TopopackError(this.message(message), this.text(this.c.tpk_status_name(status)));
  }
}

/** Compiles the library when it is first needed, so that importing it has no effect. */
export function lazily(binary: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= new Library(binary));
}
