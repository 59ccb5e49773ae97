// What cmd/build defines, what Go's wasm_exec.js declares, and what web/ offers the scripts.

/** Paths from the site's root. Modules are keyed light, full, sheet, scalar and workbook. */
declare const ASSETS: { modules: Record<string, string>; charts: string; math: string };
declare const WORKER_SOURCE: string;
declare const RELEASE: { version: string; core: string[]; rest: string[]; modules: Record<string, string> };

/** Only some browsers have this. */
interface Navigator {
  connection?: { saveData?: boolean };
}

declare module "wasm_exec";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The Go end of one mount. */
interface View {
  render(): string;
  handle(handler: number, event: object): void;
  paint(id: string, width: number, height: number, em: number): Uint8Array | undefined;
  option(id: string, width: number, height: number, em: number): string | undefined;
  frame(now: number): void;
  visibility(): void;
  navigated(): void;
  message(json: string): boolean;
  nested(host: object, key: string): View | null | undefined;
}

/** The Go end of a worker. */
interface Service {
  receive(message: Uint8Array): void;
  work(): boolean;
}

/** A running module. Either function gives null for a name that the module does not hold. */
interface Program {
  mount(host: object, kind: string, link: string): View | null;
  serve(name: string, post: (message: Uint8Array) => void): Service | null;
}

declare var temperaStarted: (program: Program) => void;
declare var temperaCharts: typeof import("./charts.js");
declare var temperaMath: typeof import("./math.js");
