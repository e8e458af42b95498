// Every complaint about a stage is followed by lines that say which stage it was.
import { CmsMessage } from '../kernel/messages/message.js';
import { pipeMessages } from '../kernel/messages/pipelines.js';
import { messageFor, messageOrRethrow } from '../kernel/messages/translate.js';
import { showControls } from '../kernel/printable.js';
import type { Session } from '../kernel/session.js';
import type { StageOptions } from './syntax/specification.js';

export interface Place {
  /** The specification's NAME. */
  readonly name?: string;
  readonly pipeline: number;
  readonly stage: number;
  readonly text: string;
  readonly options: StageOptions;
}

const SHOWN_CHARACTERS = 60;

/** A message that knows its stage. */
export class StageFault extends CmsMessage {
  constructor(
    message: CmsMessage,
    readonly place: Place,
  ) {
    super(message.fields);
  }
}

/** Runs `action`, so that a message that it throws names the stage. */
export function atPlace<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const message = messageFor(error);
    throw message ? new StageFault(message, place) : error;
  }
}

/** Shows a message and the stage that it is about, and returns its return code. */
export function reportFault(session: Session, message: CmsMessage, place?: Place): number {
  session.report(message.with({ text: showControls(message.fields.text) }), 'PIP');
  place ??= message instanceof StageFault ? message.place : undefined;
  if (place) {
    const { name, pipeline, stage, text, options } = place;
    const where = `stage ${stage} of pipeline ${pipeline}${name === undefined ? '' : ` name "${showControls(name)}"`}`;
    if (options.messageLevel & 4) session.report(pipeMessages.issuedFrom(where));
    const shown = showControls(text.trim().slice(0, SHOWN_CHARACTERS));
    if (options.messageLevel & 1 && shown !== '') session.report(pipeMessages.running(shown));
  }
  return message.returnCode;
}

/** Runs `action`, answering with the return code of a message that it throws. */
export function reportingFaults<T>(session: Session, action: () => T): T | number {
  try {
    return action();
  } catch (error) {
    return reportFault(session, messageOrRethrow(error));
  }
}

/** As on CMS: the lowest return code if any is negative, and otherwise the highest. */
export const worseReturnCode = (one: number, other: number): number =>
  one < 0 || other < 0 ? Math.min(one, other) : Math.max(one, other);
