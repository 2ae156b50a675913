/** Finds the function that a name means: in the same file, in `private`, in the current folder, on the path, built in. */
import { parseMatlab, type Program } from '../../../grammar/matlab/parse.js';
import { InputError, syntaxErrors, throwAll } from '../../diagnostics/errors.js';
import { type Source, SourceFile } from '../../diagnostics/source.js';
import type { FunctionLookup, Machine } from '../machine.js';
import type { Builtin, BuiltinFamily } from '../runtime.js';
import type { Value } from '../values.js';
import type { Callable, CodeFile, CallOutcome } from './callable.js';
import { UserFunction } from './user-function.js';

/** After one of these a name may mean another file, or a file may hold other code. */
const FILE_CHANGERS = new Set(['fclose', 'copyfile', 'movefile', 'delete', 'rmdir', 'system', 'unix', 'dos', 'dynare']);

export interface LoadedMFile {
  readonly file: CodeFile;
  readonly program: Program;
  readonly callable: Callable;
  checkedAt: number;
}

class BuiltinFunction implements Callable {
  readonly kind = 'builtin';
  readonly inputCount = -1;
  readonly outputCount = -1;
  private readonly changesFiles: boolean;

  constructor(
    private readonly name: string,
    private readonly builtin: Builtin,
    private readonly engine: Machine,
  ) {
    this.changesFiles = FILE_CHANGERS.has(name);
  }

  invoke(args: Value[], nargout: number): CallOutcome {
    try {
      return this.builtin(args, nargout, this.engine);
    } catch (error) {
      if (error instanceof TypeError && args.length === 0)
        throw new InputError(`not enough input arguments for ${this.name}`);
      throw error;
    } finally {
      if (this.changesFiles) this.engine.functions.forget();
    }
  }
}

export class FunctionTable implements FunctionLookup {
  epoch = 0;
  private readonly builtins = new Map<string, Callable>();
  private readonly defined = new Map<string, Callable>();
  private readonly loaded = new Map<string, LoadedMFile>();
  private readonly listings = new Map<string, ReadonlySet<string>>();
  private readonly found = new Map<string, Callable>();

  constructor(
    private readonly engine: Machine,
    private readonly families: readonly BuiltinFamily[],
  ) {}

  forget(): void {
    this.epoch++;
    this.listings.clear();
    this.found.clear();
  }

  /** Adds a function that was made during the run. It comes before any file of its name. */
  define(name: string, builtin: Builtin): void {
    this.defined.set(name, new BuiltinFunction(name, builtin, this.engine));
    this.forget();
  }

  definesPackage(name: string): boolean {
    return [...this.defined.keys()].some((each) => each.startsWith(`${name}.`));
  }

  /** As `clear functions`: all of them, or the one named. */
  clearPersistents(name?: string): void {
    for (const [path, { file }] of this.loaded) {
      if (name !== undefined && !path.endsWith(`/${name}.m`)) continue;
      for (const local of file.localFunctions.values()) (local as UserFunction).scope.persistents.clear();
    }
  }

  builtin(name: string): Callable | undefined {
    let callable = this.defined.get(name) ?? this.builtins.get(name);
    if (!callable) {
      const family = this.families.findLast(({ functions }) => Object.hasOwn(functions, name));
      if (family) this.builtins.set(name, (callable = new BuiltinFunction(name, family.functions[name], this.engine)));
    }
    return callable;
  }

  /** Every name that could be called, for suggestions. */
  knownNames(): string[] {
    const files = this.folders().flatMap((folder) => [...this.listing(folder)].filter((name) => name.endsWith('.m')));
    return [
      ...files.map((name) => name.slice(0, -2)),
      ...this.families.flatMap(({ functions }) => Object.keys(functions)),
    ];
  }

  find(name: string, from?: CodeFile): Callable | undefined {
    const near = from && (from.localFunctions.get(name) ?? this.findPrivate(name, from));
    if (near) return near;
    let callable = this.found.get(name) ?? this.defined.get(name);
    if (!callable) {
      const path = this.findPath(name);
      callable = path === undefined ? this.builtin(name) : this.load(path).callable;
      if (callable) this.found.set(name, callable);
    }
    return callable;
  }

  findAgain(name: string, from?: CodeFile): Callable | undefined {
    this.listings.clear();
    return this.find(name, from);
  }

  /** An author on Windows may have spelt the name in another case than its file. */
  findIgnoringCase(name: string): Callable | undefined {
    const wanted = `${name}.m`.toLowerCase();
    for (const folder of this.folders()) {
      const entry = [...this.listing(folder)].find((one) => one.toLowerCase() === wanted);
      if (entry) return this.load(join(folder, entry)).callable;
    }
    return undefined;
  }

  /** The .m file of that name in the current folder or on the path. Does not read it. */
  findPath(name: string): string | undefined {
    const parts = name.split('.');
    const entries = parts.map((part, i) => (i < parts.length - 1 ? `+${part}` : `${part}.m`));
    for (const folder of this.folders()) {
      const path = this.descend(folder, entries);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  private folders(): string[] {
    return [this.engine.folder, ...this.engine.searchPath];
  }

  private findPrivate(name: string, { path }: CodeFile): Callable | undefined {
    const folder = path === undefined ? this.engine.folder : path.replace(/(\/private)?\/[^/]*$/, '') || '/';
    const found = this.descend(folder, ['private', `${name}.m`]);
    return found === undefined ? undefined : this.load(found).callable;
  }

  private descend(folder: string, entries: readonly string[]): string | undefined {
    for (const entry of entries) {
      if (!this.listing(folder).has(entry)) return undefined;
      folder = join(folder, entry);
    }
    return folder;
  }

  private listing(folder: string): ReadonlySet<string> {
    let names = this.listings.get(folder);
    if (!names) {
      const { files } = this.engine.host;
      this.listings.set(folder, (names = new Set(files.info(folder)?.isFolder ? files.list(folder) : [])));
    }
    return names;
  }

  /** Parses the file, unless its text is as it was. */
  load(path: string): LoadedMFile {
    let entry = this.loaded.get(path);
    if (entry?.checkedAt === this.epoch) return entry;
    const text = this.engine.host.files.readText(path);
    if (entry?.file.source.text !== text) this.loaded.set(path, (entry = this.parse(path, text)));
    entry.checkedAt = this.epoch;
    return entry;
  }

  private parse(path: string, text: string): LoadedMFile {
    const { engine } = this;
    const prefix = join(engine.startFolder, '');
    const source = new SourceFile(path.startsWith(prefix) ? path.slice(prefix.length) : path, text);
    const standIn = engine.dialect?.standIn(path, text, engine);
    const { tree: program, problems } = parseMatlab(standIn ? '' : text);
    throwAll(syntaxErrors(problems, source));
    const file = this.describeFile(program, source, path);
    if (standIn)
      return { file, program, callable: new BuiltinFunction(source.file, standIn, engine), checkedAt: this.epoch };
    const [first] = program.body;
    const script: Callable = {
      kind: 'script',
      path,
      inputCount: 0,
      outputCount: 0,
      invoke(args, nargout) {
        if (args.length > 0 || nargout > 0)
          throw new InputError(`${source.file} is a script, which has no inputs or outputs`);
        engine.runProgram(program, file, engine.current);
        return undefined;
      },
    };
    const callable = first?.kind === 'function' ? file.localFunctions.get(first.name)! : script;
    return { file, program, callable, checkedAt: this.epoch };
  }

  describeFile(program: Program, source: Source, path?: string): CodeFile {
    const file: CodeFile = { source, program, path, isOctave: program.isOctave, localFunctions: new Map() };
    for (const statement of program.body) {
      if (statement.kind !== 'function' || file.localFunctions.has(statement.name)) continue;
      file.localFunctions.set(statement.name, new UserFunction(this.engine, file, statement));
    }
    return file;
  }
}

function join(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}
