import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError, SaddlepathError, UsageError } from '../diagnostics/errors.js';
import { formatError } from '../diagnostics/format.js';
import { didYouMean } from '../diagnostics/nearest.js';
import { throwIfWritesFailed } from '../io/node/failed-writes.js';
import { Terminal, wantsColour } from '../io/node/terminal.js';
import { VERSION } from '../version.js';
import { collect, parseCount } from './arguments.js';
import { finishChain, printDraws } from './chains.js';
import { type CheckOptions, checkFile } from './check.js';
import { stopAtFullHeap } from './full-heap.js';
import { type RunFlags, runFile } from './run.js';
import { withSlurmOptions } from './slurm-options.js';
import { addVerifyCommands } from './verify.js';

const USAGE_STATUS = 2;
const BUG_STATUS = 70;
const EXAMPLES = `
Examples:
  saddlepath rbc.mod                      run a model, as "dynare rbc" does
  saddlepath rbc -DN=2 nograph            with a macro variable and a flag
  saddlepath rbc --option mh_replic=0     without its Markov chains
  saddlepath check rbc.mod                list its mistakes
  saddlepath help run                     list the options of run`;

function withFileArguments(command: Command): Command {
  return command
    .argument('<file>', 'a .mod file (the extension may be left off) or a driver .m script')
    .argument('[flags...]', "Dynare's own flags, such as nograph, nostrict or savemacro")
    .option('-D, --define <name=value>', 'define a macro variable, as in -DN=2', collect)
    .option('-I, --include <folder>', 'also search this folder for @#include files', collect);
}

/** `run` may be left off, so any other first word would be taken for a file. */
function refuseMisspeltCommand(word: string, program: Command): void {
  const hint = didYouMean(
    word,
    program.commands.map((command) => command.name()),
  );
  if (hint && !['', '.mod', '.dyn', '.m'].some((extension) => existsSync(word + extension)))
    throw new UsageError(`'${word}' is neither a command nor a file`, { hint });
}

function createProgram(setStatus: (status: number) => void): Command {
  const terminal = new Terminal();
  const program = new Command('saddlepath')
    .configureOutput({ writeOut: (text) => terminal.print(text), writeErr: (text) => terminal.printError(text) })
    .description("Runs Dynare's .mod files, with no MATLAB or Octave.")
    .version(VERSION)
    .option('--reproduce-dynare-errors', "under run, give Dynare 5.3's numbers where they are known to be wrong")
    .addHelpText('after', EXAMPLES)
    .exitOverride()
    .showHelpAfterError('(saddlepath --help shows the usage)');

  const run = program.command('run', { isDefault: true }).description('run a file; the word "run" may be left off');
  withSlurmOptions(withFileArguments(run), 'the Markov chains')
    .option('--option <name=value>', 'force a Dynare option on every command that takes it', collect)
    .option('--json <file>', 'write M_, oo_, options_ and the workspace as JSON')
    .option('--out <folder>', 'write results there, not beside the model')
    .option('--no-report', 'write no HTML report')
    .option('--resume', 'go on with interrupted Markov chains')
    .option('--threads <count>', 'use at most this many threads (default: one for each processor)', parseCount)
    .option('--allow-shell', 'let the file run shell commands')
    .option('--allow-write <folder>', 'let the file write in this folder too', collect)
    .action((file: string, flags: string[], _options: unknown, command: Command) => {
      if (flags.length > 0 && program.args[0] !== 'run') refuseMisspeltCommand(file, program);
      runFile(file, flags, command.optsWithGlobals<RunFlags>());
    });

  withFileArguments(program.command('check').description('expand macros, parse and check the model; compute nothing'))
    .option('--json', 'print the findings as JSON, for editors')
    .action((file: string, flags: string[], options: CheckOptions) => setStatus(checkFile(file, flags, options)));

  addVerifyCommands(program, setStatus);

  program
    .command('draws')
    .description('print the posterior draws after the burn-in as CSV')
    .argument('<folder>', "a model's output folder, or one of the folders of chains in it")
    .option('--chain <number>', "only this chain, in CmdStan's layout")
    .action(printDraws);

  program
    .command('chain')
    .description('bring one chain of an interrupted estimation to its full length')
    .argument('<folder>', 'the folder of the chains')
    .argument('<number>', 'the chain, from 1')
    .action(finishChain);
  return program;
}

/** Returns the exit status. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  let status = 0;
  stopAtFullHeap();
  try {
    const program = createProgram((given) => (status = given));
    if (args.length === 0) program.help({ error: true });
    await program.parseAsync(args, { from: 'user' }).catch((error: unknown) => {
      // Commander ends --help and --version with an error of status 0.
      if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
    });
    throwIfWritesFailed();
    return status;
  } catch (error) {
    return reportFailure(error);
  }
}

function reportFailure(thrown: unknown): number {
  if (thrown instanceof CommanderError) return USAGE_STATUS;
  const error = thrown instanceof RangeError ? (exhaustion(thrown) ?? thrown) : thrown;
  if (error instanceof SaddlepathError) {
    new Terminal().printError(formatError(error, wantsColour()));
    return error.exitStatus;
  }
  const detail = error instanceof Error ? (process.env.SADDLEPATH_DEBUG ? error.stack : error.message) : String(error);
  new Terminal().printError(
    `internal error: ${detail}\nThis is a bug in Saddlepath. Run with SADDLEPATH_DEBUG=1 for the details to report.\n`,
  );
  return BUG_STATUS;
}

/** Running out of stack or memory is the file's doing, not a bug. */
function exhaustion({ message }: RangeError): InputError | undefined {
  if (/call stack/.test(message)) return new InputError('the file nests expressions or calls too deeply');
  return /allocation failed|Invalid string length|maximum size exceeded/.test(message)
    ? new InputError('the file needs more memory than there is')
    : undefined;
}
