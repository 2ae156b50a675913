/** The rank tests as a table, and in words. */
import { unidentified, type Dependence, type RankVerdict } from '../../analysis/identification/rank.js';
import type { Identification } from '../../estimation/identification/identify.js';
import type { Criterion } from '../../estimation/identification/settings.js';
import { parameterLabel, type EstimatedParameter } from '../../estimation/posterior/parameter.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import { listNames } from '../../model/checks.js';
import type { Display } from '../display.js';

export const CRITERION_NAMES: Readonly<Record<Criterion, string>> = {
  reducedform: 'Reduced form',
  minimal: 'Minimal system',
  spectrum: 'Spectrum',
  moments: 'Moments',
};

/** A rank whose last singular value is less than this many times the tolerance is a close call. */
const SAFE_MARGIN = 30;
/** Differences rougher than this have lost half their digits. */
const ROUGH = 1e-8;
const MOST_NAMES_IN_TABLE = 6;

export function namesOf(parameters: readonly EstimatedParameter[], positions: readonly number[]): string[] {
  return positions.map((j) => parameterLabel(parameters[j]));
}

function inProse(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}` : names[0];
}

function summary(names: readonly string[]): string {
  return names.length > MOST_NAMES_IN_TABLE ? `${names.length} parameters` : names.join(', ') || 'none';
}

export function showVerdicts(
  display: Display,
  { parameters, source, tests, settings: { lags } }: Identification,
): void {
  if (tests.size === 0) return;
  const rows = [...tests].map(([criterion, { verdict }]) => ({
    label: CRITERION_NAMES[criterion] + (criterion === 'moments' ? ` (ar=${lags})` : ''),
    cells: [
      `${verdict.independent.length} of ${parameters.length}`,
      verdict.margin,
      summary(namesOf(parameters, unidentified(verdict))),
    ],
  }));
  const title = `IDENTIFICATION: RANK TESTS AT ${source.words.toUpperCase()}`;
  const columns = ['Rank', 'Margin', 'Not identified'];
  const note = findings(parameters, tests).join('\n');
  display.presentTable({ title, corner: 'Test', columns, rows, format: '%.0e', note }, 'identification_rank');
  const [{ jacobian }] = tests.values();
  const rough = [...parameters.keys()].filter((j) => jacobian.roughness[j] > ROUGH);
  if (rough.length === 0) return;
  display.warn(
    `the solution is not smooth in ${listNames(namesOf(parameters, rough))}, so a small effect may pass for none; ` +
      'look for a kink, or for a steady-state file that solves loosely',
  );
}

/** Tests that reach the same verdict share their sentences. */
function findings(parameters: readonly EstimatedParameter[], tests: Identification['tests']): string[] {
  const shared = new Map<string, string[]>();
  for (const [criterion, { verdict }] of tests) {
    const text = sentences(parameters, verdict).join('\n  ');
    shared.set(text, [...(shared.get(text) ?? []), `the ${CRITERION_NAMES[criterion].toLowerCase()}`]);
  }
  const lines = [...shared].map(([text, names]) => `\nFrom ${inProse(names)}:\n  ${text}`);
  const [moments, spectrum] = (['moments', 'spectrum'] as const).map(
    (name) => tests.get(name)?.verdict.independent.length,
  );
  if (moments !== undefined && spectrum !== undefined && moments < spectrum)
    lines.push('\nThe moments tell less than the spectrum only because they have few lags: raise the option ar.');
  return lines;
}

function sentences(parameters: readonly EstimatedParameter[], verdict: RankVerdict): string[] {
  const { independent, withoutEffect, dependences, margin } = verdict;
  const lines = [
    ...namesOf(parameters, withoutEffect).map((name) => `${name} is not identified: it has no effect.`),
    ...dependences.map((dependence) => describeDependence(parameters, dependence)),
  ];
  const spare = [...parameters.keys()].filter((j) => !independent.includes(j));
  if (spare.length === 0) lines.push('All parameters are identified.');
  else if (independent.length > 0) lines.push(`Fixing ${inProse(namesOf(parameters, spare))} would identify the rest.`);
  if (margin < SAFE_MARGIN) lines.push('This is a close call: one more combination has almost no effect.');
  return lines;
}

function describeDependence(parameters: readonly EstimatedParameter[], { members, direction }: Dependence): string {
  const proportions = Array.from(direction, (weight) => formatNumber('%.3g', weight)).join(' : ');
  return `${inProse(namesOf(parameters, members))} move together: changes in the proportions ${proportions} cancel.`;
}
