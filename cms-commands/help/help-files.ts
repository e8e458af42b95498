// Users' own help: `name HELPxxxx` files, where xxxx comes from the component.
import { upperCase } from '../../src/storage/characters.js';
import type { Disks } from '../../src/storage/disks.js';
import { isValidName } from '../../src/storage/file-id.js';
import {
  DETAIL_SECTIONS,
  linesBlock,
  SECTIONS,
  type Block,
  type HelpPage,
  type MenuEntry,
  type Section,
} from './page.js';

const IRREGULAR_SUFFIXES: Readonly<Record<string, string>> = { EXEC2: 'EXC2', MESSAGE: 'MSG' };

const filetypeOf = (component: string): string => `HELP${IRREGULAR_SUFFIXES[component] ?? component.slice(0, 4)}`;

/** Text outside any `.CS n ON` belongs to DETAIL, and stays with the detail section before it. */
function parseHelpFile(records: Iterable<string>): HelpPage {
  const texts = new Map<Section, string[]>();
  const open = new Set<Section>();
  let lastDetail: Section = DETAIL_SECTIONS[0];
  for (const record of records) {
    const [word, name, state] = upperCase(record).split(/\s+/);
    if (word === '.CM' || word === '.MT') continue;
    if (word === '.CS') {
      const section = SECTIONS.find((one, number) => one === name || String(number) === name);
      if (section && state === 'OFF') open.delete(section);
      else if (section) open.add(section);
      lastDetail = DETAIL_SECTIONS.find((one) => one === section) ?? lastDetail;
      continue;
    }
    for (const section of open.size > 0 ? open : [lastDetail]) {
      if (!texts.has(section)) texts.set(section, []);
      texts.get(section)?.push(record.trimEnd());
    }
  }
  const sections: Partial<Record<Section, Block[]>> = {};
  for (const [section, lines] of texts) if (lines.some((line) => line !== '')) sections[section] = linesBlock(lines);
  return { sections };
}

export function helpFilePage(component: string, name: string, disks: Disks): HelpPage | undefined {
  const file = disks.find({ name: name.slice(0, 8), type: filetypeOf(component), mode: '*' });
  return file && parseHelpFile(file.records());
}

export function helpFileEntries(component: string, disks: Disks): MenuEntry[] {
  const type = filetypeOf(component);
  const files = isValidName(type) ? disks.match({ name: '*', type, mode: '*' }) : [];
  return files.map(({ name, label }) => ({ term: name, help: `Your file ${label}.`, request: [component, name] }));
}
