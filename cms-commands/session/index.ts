import type { Command } from '../../src/kernel/command.js';
import { cmdcall, conwait, execos, subcom } from './calls.js';
import { characterTableCommands } from './character-tables.js';
import { defaults } from './defaults.js';
import { exec } from './exec.js';
import { genmsg } from './genmsg.js';
import { global, libraryQueries } from './global.js';
import { globalv } from './globalv.js';
import { identify } from './identify.js';
import { immcmd, immediateCommands } from './immediate.js';
import { languageCommands } from './language.js';
import { namefind } from './namefind.js';
import { diskQueries } from './query-disks.js';
import { alwaysOffSettings, systemQueries, unprovidedForms } from './query-system.js';
import { execdrop, execload, execmap, execstat } from './resident-execs.js';
import { query, set } from './set-and-query.js';
import { settingCommands } from './settings.js';
import { querySynonym, synonym } from './synonym.js';
import { translateCommands } from './translate-tables.js';
import { xmitmsg } from './xmitmsg.js';

export const commands: readonly Command[] = [
  cmdcall,
  conwait,
  defaults,
  exec,
  execdrop,
  execload,
  execmap,
  execos,
  execstat,
  genmsg,
  global,
  globalv,
  identify,
  immcmd,
  namefind,
  subcom,
  synonym,
  xmitmsg,
  ...immediateCommands,
  // A command counts as provided when its first form is, so these two come before the rest of their forms.
  set,
  query,
  querySynonym,
  ...settingCommands,
  ...characterTableCommands,
  ...languageCommands,
  ...translateCommands,
  ...diskQueries,
  ...libraryQueries,
  ...alwaysOffSettings,
  ...systemQueries,
  ...unprovidedForms,
];
