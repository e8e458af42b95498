// The unit record devices of a session's virtual machine.
import { spoolMessages } from '../../src/kernel/messages/spool.js';
import type { Session } from '../../src/kernel/session.js';
import { sessionState } from '../../src/kernel/session-state.js';
import { SpoolStore } from '../../src/storage/spool/store.js';
import { CardReader } from './card-reader.js';
import { ConsoleSpool } from './console-spool.js';
import { OutputDevice } from './output-device.js';

export interface UnitRecordDevices {
  readonly store: SpoolStore;
  readonly reader: CardReader;
  readonly printer: OutputDevice;
  readonly punch: OutputDevice;
  readonly console: ConsoleSpool;
}

function createDevices(session: Session): UnitRecordDevices {
  const store = new SpoolStore(session.home, ({ subject, reason }) => {
    // Past any diversion, or it would become a line of a response that a script is parsing.
    const warning = spoolMessages.unreadableSpoolFile(subject, reason);
    session.console.terminal.write(`${warning.code('SPL')} ${warning.message}\n`, 'message');
  });
  return {
    store,
    reader: new CardReader(session, store),
    printer: new OutputDevice('PRT', session, store),
    punch: new OutputDevice('PUN', session, store),
    console: new ConsoleSpool(session, store),
  };
}

/** As at LOGOFF: what was written joins its queue, and a half-read file stays in the reader. */
function closeDevices(devices: UnitRecordDevices): void {
  devices.reader.close('leave');
  for (const device of [devices.printer, devices.punch, devices.console]) device.close();
}

export const unitRecord = sessionState(createDevices, { endSession: closeDevices });
