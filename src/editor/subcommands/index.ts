import { finder, type Subcommand } from '../subcommand.js';
import { changing } from './changing.js';
import { columnPointer } from './column-pointer.js';
import { control } from './control.js';
import { files } from './files.js';
import { lines } from './lines.js';
import { moving } from './moving.js';
import { screen } from './screen.js';
import { selectiveChange } from './selective-change.js';
import { setAndQuery } from './set-and-query.js';

export const subcommands: readonly Subcommand[] = [
  ...moving,
  ...changing,
  selectiveChange,
  ...lines,
  ...columnPointer,
  ...files,
  ...setAndQuery,
  ...control,
  ...screen,
];

export const findSubcommand = finder(subcommands);
