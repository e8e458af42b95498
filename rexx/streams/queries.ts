// STREAM(name, 'C', 'QUERY ...'). What does not exist gives the null string.
import { formatDate, formatTime } from '../../src/kernel/clock.js';
import type { RecordFile } from '../../src/storage/record-file.js';
import type { Value } from '../numbers/values.js';
import type { Run } from '../runtime/run.js';
import { FileStream } from './file-stream.js';
import { spoolFacts } from './spool-streams.js';

export const QUERY = /^QUERY (EXISTS|DATETIME|TIMESTAMP|FORMAT|INFO|SIZE|LINEPOS (?:READ|WRITE|SIZE))$/;

const STACK_FORMAT = 'V 255';

/** Zeros stand for a time that is not known. */
function stamp(moment: Date | undefined, subject: string): string {
  const [month, day] = moment ? formatDate(moment).split('/') : ['00', '00'];
  const [year, time] = moment ? [moment.getFullYear(), formatTime(moment)] : ['0000', '00:00:00'];
  return subject === 'TIMESTAMP' ? `${year}-${month}-${day} ${time}` : `${month}/${day}/${year} ${time}`;
}

function describe(subject: string, format: string, records: number, moment?: Date): Value {
  if (subject === 'FORMAT') return format;
  if (subject.endsWith('SIZE')) return records;
  return subject === 'INFO' ? `${format} ${records} ${stamp(moment, subject)}` : stamp(moment, subject);
}

function describeFile(file: RecordFile, subject: string): Value {
  const status = file.status();
  if (!status) return '';
  // These need no reading of the file.
  if (subject === 'DATETIME' || subject === 'TIMESTAMP') return stamp(status.modified, subject);
  if (subject === 'SIZE' && !('id' in file)) return status.size;
  const { recfm, lrecl, records } = file.summary();
  return describe(subject, `${recfm} ${lrecl}`, records, status.modified);
}

export function query(run: Run, name: string, subject: string): Value {
  const { streams, session } = run;
  streams.flush();
  const [file, stream, fullName] = [streams.fileNamed(name), streams.find(name), streams.qualify(name)];
  if (subject === 'LINEPOS READ' || subject === 'LINEPOS WRITE') {
    if (!(stream instanceof FileStream)) return file?.exists() === false ? '' : 0;
    if (subject === 'LINEPOS READ') return stream.linePosition('READ');
    return stream.isReadOnly ? 0 : stream.linePosition('WRITE');
  }
  if (file) return subject !== 'EXISTS' ? describeFile(file, subject) : file.exists() ? run.admit(fullName) : '';
  if (fullName.startsWith('PROGRAM STACK '))
    return subject === 'EXISTS' ? fullName : describe(subject, STACK_FORMAT, session.stack.size);
  const facts = spoolFacts(fullName, stream, session);
  if (!facts) return subject === 'EXISTS' && fullName === '<STDERR>' ? fullName : '';
  return subject === 'EXISTS' ? facts.name : describe(subject, facts.format, facts.records, facts.created);
}
