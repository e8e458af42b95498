// The message catalogue is this folder: `common.ts` has what many commands share, and each other file has one
// area's own. Numbers, texts and return codes are the manuals', since scripts depend on them. Numbers from 4000 up
// are ours, for what a mainframe has no message for.

export type Severity = 'I' | 'R' | 'W' | 'E' | 'S' | 'T';

interface MessageFields {
  /** The digits: `002`. */
  readonly number: string;
  readonly severity: Severity;
  readonly text: string;
  readonly returnCode: number;
  /** The three letters after DMS. By default, those of the command that reports the message. */
  readonly module?: string;
  /** DMS, or DMK for CP. */
  readonly product?: string;
}

/** Thrown, it ends the command with its text and return code; given to `report`, it is only shown. */
export class CmsMessage extends Error {
  constructor(readonly fields: MessageFields) {
    super(fields.text);
  }

  get returnCode(): number {
    return this.fields.returnCode;
  }

  /** For a command whose manual entry gives the message another return code or module. */
  with(changes: Partial<MessageFields>): CmsMessage {
    return new CmsMessage({ ...this.fields, ...changes });
  }

  /** `DMSERS002E` */
  code(defaultModule: string): string {
    const { product = 'DMS', module = defaultModule, number, severity } = this.fields;
    return `${product}${module}${number}${severity}`;
  }
}

/** Declares a catalogue entry. `code` is the number and severity, such as `002E`. */
export function message<Inserts extends unknown[]>(
  code: `${string}${Severity}`,
  returnCode: number,
  text: (...inserts: Inserts) => string,
): (...inserts: Inserts) => CmsMessage {
  const [number, severity] = [code.slice(0, -1), code.slice(-1) as Severity];
  return (...inserts) => new CmsMessage({ number, severity, returnCode, text: text(...inserts) });
}
