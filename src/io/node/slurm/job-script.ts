import { InputError } from '../../../diagnostics/errors.js';

/** Inside single quotes the shell gives no character a meaning, so only the quote itself needs care. */
export function shellQuoted(text: string): string {
  // Other programs read the script by lines too: sbatch looks through it for directives.
  if (/[\0\r\n]/.test(text))
    throw new InputError(`a name with a line break cannot go to Slurm: ${JSON.stringify(text)}`);
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * The script of a job array. Its arguments are numbers of tasks, and the array's index picks one of them: so the indices
 * stay below the cluster's limit, and one script serves every attempt. The script opens the log itself, because sbatch
 * would give a meaning to `%` and `\` in its name.
 */
export function jobScript(command: readonly string[], folder: string): string {
  return `#!/bin/sh
shift "\${SLURM_ARRAY_TASK_ID:-0}"
task=$1
folder=${shellQuoted(folder)}
${command.map(shellQuoted).join(' ')} "$task" >"$folder/task-$task.log" 2>&1
status=$?
echo "$status" >"$folder/task-$task.status"
exit "$status"
`;
}
