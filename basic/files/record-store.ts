// What the file statements need of a file. Each organization, and each kind of device, is one implementation.
import type { OpenAttributes, PositionClause } from '../syntax/tree.js';

/** A positioning clause with its value. `orAfter` is the `>=` of KEY and SEARCH. */
export type Position =
  | { readonly by: Extract<PositionClause['by'], 'BEGIN' | 'END'> }
  | { readonly by: 'RECORD'; readonly value: number }
  | { readonly by: 'KEY' | 'SEARCH'; readonly value: string; readonly orAfter: boolean };

/** An OPEN statement, with the defaults of its access, type, organization and pointer filled in. */
export interface OpenRequest extends Required<Omit<OpenAttributes, 'records'>>, Pick<OpenAttributes, 'records'> {
  /** The file-spec, without its DEVICE clauses. */
  readonly name: string;
  readonly length?: number;
  /** The characters that DEVICE PRINTER (1) or DEVICE 3800 (2) puts before each record. */
  readonly controlColumns: number;
}

/**
 * The channel has already checked the access mode, and that a RECORD, KEY or SEARCH position suits the organization.
 * A method raises its own exceptions with `m.fail`; a storage error or CMS message that it throws becomes one.
 */
export interface RecordStore {
  /** A record may have this length for certain; `fits` has the last word. */
  readonly recordLength: number;
  /** REC: of a relative file. */
  readonly recordNumber?: number;
  /** KPS and KLN: of a keyed file. The position counts from 1. */
  readonly key?: { readonly position: number; readonly length: number };
  fits(length: number): boolean;
  /** The record at the position, or else the next one; undefined at the end. */
  read(position?: Position): string | undefined;
  write(record: string, position?: Position): void;
  /** Gives the record that `rewrite` will replace: the one at the position, or else the last one read. */
  fetchForUpdate(position?: Position): string;
  rewrite(record: string): void;
  delete(position: Position): void;
  reset(position: Position): void;
  scratch(): void;
  /** Lets a CMS command see what has been written. */
  flush(): void;
  close(): void;
}
