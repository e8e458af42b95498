// A page of HELP as data. Line mode, the full-screen browser and the reference in docs/ each lay it out.
import type { Explanation } from '../../src/kernel/syntax/operands.js';

/** What DETAIL is made of. With BRIEF before them and RELATED after, these are sections 0 to 7 of a help file. */
export const DETAIL_SECTIONS = ['DESCRIPT', 'FORMAT', 'PARMS', 'OPTIONS', 'NOTES', 'ERRORS'] as const;
export const SECTIONS = ['BRIEF', ...DETAIL_SECTIONS, 'RELATED'] as const;
export type Section = (typeof SECTIONS)[number];

export interface MenuEntry extends Explanation {
  /** The operands of HELP that lead to its page. */
  readonly request: readonly string[];
}

export type Block =
  | { readonly kind: 'heading' | 'paragraph'; readonly text: string }
  /** To be shown as they are. */
  | { readonly kind: 'lines'; readonly lines: readonly string[] }
  | { readonly kind: 'terms'; readonly terms: readonly Explanation[] };

export interface HelpPage {
  /** Absent for a user's file, which has its own. */
  readonly title?: string;
  readonly sections: Readonly<Partial<Record<Section, readonly Block[]>>>;
  /** Of a menu: what can be chosen. They are in its DESCRIPT section too. */
  readonly entries?: readonly MenuEntry[];
}

export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });

/** The blocks under a heading, or nothing when there are none. */
export const headed = (text: string, blocks: readonly Block[]): Block[] =>
  blocks.length > 0 ? [{ kind: 'heading', text }, ...blocks] : [];

export const termsBlock = (terms: readonly Explanation[]): Block[] =>
  terms.length > 0 ? [{ kind: 'terms', terms }] : [];

export const linesBlock = (lines: readonly string[]): Block[] => (lines.length > 0 ? [{ kind: 'lines', lines }] : []);

export const blocksOf = (page: HelpPage, sections: readonly Section[]): Block[] =>
  sections.flatMap((section) => page.sections[section] ?? []);

export const menuPage = (title: string, advice: string, entries: readonly MenuEntry[]): HelpPage => ({
  title,
  entries,
  sections: { DESCRIPT: [paragraph(advice), ...termsBlock(entries)] },
});
