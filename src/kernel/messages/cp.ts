// CP's messages. The return code of each is its number, as on VM.
import { message, type CmsMessage } from './message.js';

function cpMessage<Inserts extends unknown[]>(
  number: string,
  text: (...inserts: Inserts) => string,
): (...inserts: Inserts) => CmsMessage {
  const declared = message(`${number}E`, Number(number), text);
  return (...inserts) => declared(...inserts).with({ product: 'DMK' });
}

export const cpMessages = {
  invalidOption: cpMessage('003', (word: string) => `Invalid option - ${word}`),
  invalidDeviceType: cpMessage('006', (device: string) => `Invalid device type - ${device}`),
  invalidUserId: cpMessage('020', () => 'Userid missing or invalid'),
  invalidAddress: cpMessage('022', () => 'Vaddr missing or invalid'),
  missingOperand: cpMessage('026', () => 'Operand missing or invalid'),
  invalidSpoolId: cpMessage('027', () => 'Spoolid missing or invalid'),
  invalidClass: cpMessage('028', () => 'Class missing or invalid'),
  noSuchDevice: cpMessage('040', (address: string) => `Dev ${address} does not exist`),
  noSuchSpoolFile: cpMessage('042', (id: string) => `Spoolid ${id} does not exist`),
  notLoggedOn: cpMessage('045', (user: string) => `${user} not logged on`),
  notReceiving: cpMessage('057', (user: string) => `${user} not receiving; MSG off`),
  alreadyDefined: cpMessage('092', (address: string) => `Dev ${address} not defined; dev ${address} already defined`),
  notInDirectory: cpMessage('107', (disk: string) => `${disk} not linked; not in CP directory`),
  linkAddressInUse: cpMessage(
    '110',
    (disk: string, address: string) => `${disk} not linked; dev ${address} already defined`,
  ),
  linkReadOnly: cpMessage('114', (disk: string) => `${disk} not linked; mode or password incorrect`),
  attachAddressInUse: cpMessage('120', (address: string) => `Tape not attached; dev ${address} already defined`),
};
