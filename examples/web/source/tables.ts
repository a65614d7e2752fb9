/** Calls tables.c. */

export interface Cells {
  name: string;
  unit: string;
  cells: (string | number | null)[];
}

export interface Column {
  name: string;
  isNumeric: boolean;
  /** Its numbers are neither ranks nor codes, and none is negative. */
  isAmount: boolean;
}

export interface Description {
  mapColumns: Column[];
  dataColumns: Column[];
  mapKey: string;
  dataKey: string;
}

export interface Combined {
  values: Cells[];
  colors: Cells[];
  texts: Cells[];
  /** Every column, as it was written. */
  all: Cells[];
  /** The features of each region. */
  regions: number[][];
  /** The keys of rows that found no region, with their sizes, and of regions that found no row. */
  unmatched: [string, number | null][];
  bare: string[];
}

const NO_SUCH_FILE = 8;
const compiled = fetch("tables.wasm").then(async (response) =>
  WebAssembly.compile(await response.arrayBuffer()),
);

/** Returns the answer and the warnings, or throws the message. */
export async function callTables<T>(
  name: "describe" | "combine" | "decode",
  ...values: (string | number | Uint8Array)[]
): Promise<[T, string[]]> {
  const streams = ["", "", ""],
    decoders = streams.map(() => new TextDecoder());
  const bytes = (): Uint8Array => new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  const system = {
    fd_write(stream: number, vectors: number, count: number, written: number): number {
      const words = new DataView(bytes().buffer);
      let total = 0;
      for (let k = 0; k < count; k++) {
        const [at, size] = [0, 4].map((offset) => words.getUint32(vectors + 8 * k + offset, true));
        streams[stream] += decoders[stream].decode(bytes().subarray(at, at + size), {
          stream: true,
        });
        total += size;
      }
      words.setUint32(written, total, true);
      return 0;
    },
    proc_exit(): never {
      throw new Error(streams[2].trimEnd().split("\n").at(-1)!.replace("topopack: ", ""));
    },
  };
  const calls = new Proxy(system, {
    get: (known, call) => Reflect.get(known, call) ?? (() => NO_SUCH_FILE),
  });
  const { exports }: WebAssembly.Instance = await WebAssembly.instantiate(await compiled, {
    wasi_snapshot_preview1: calls,
  });
  const c = exports as Record<string, (...parameters: number[]) => number>;
  const copy = (value: string | number | Uint8Array): number => {
    if (typeof value === "number") return value;
    const content = typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : value;
    const pointer = c.malloc(content.length + 1) >>> 0;
    if (!pointer) throw new Error("the files are too large for this page");
    bytes().set(content, pointer);
    return pointer;
  };
  c._initialize();
  c[name](...values.map(copy));
  const warnings = streams[2].split("\n").filter(Boolean);
  return [
    JSON.parse(streams[1]) as T,
    warnings.map((line) => line.replace("topopack: warning: ", "")),
  ];
}
