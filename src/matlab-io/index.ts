import { family } from '../matlab/builtins/signature.js';
import { TABLES } from '../matlab/objects/table-functions.js';
import type { BuiltinFamily } from '../matlab/runtime.js';
import { FILE_NAMES } from './file-names.js';
import { FOLDERS } from './folders.js';
import { JSON_FUNCTIONS } from './json.js';
import { LOAD_SAVE } from './load-save.js';
import { NUMERIC_TEXT } from './numeric-text.js';
import { READ_TABLES } from './read-tables.js';
import { SPREADSHEETS } from './spreadsheets.js';
import { STREAMS } from './streams.js';
import { SYSTEM } from './system.js';
import { TEXTSCAN } from './textscan.js';
import { WRITE_TABLES } from './write-tables.js';

/** The built-in functions for files and for the data that come from them. */
export const IO_FAMILIES: BuiltinFamily[] = [
  family('Data files', LOAD_SAVE, SPREADSHEETS, NUMERIC_TEXT, READ_TABLES, WRITE_TABLES, JSON_FUNCTIONS),
  family('Reading and writing files', STREAMS, TEXTSCAN),
  family('Folders and the system', FOLDERS, FILE_NAMES, SYSTEM),
  TABLES,
];
