// The start of each input/output statement: it checks that the verb suits the file, and gives what handles the list.
import type { Channel } from '../files/channel.js';
import { displayInput, lineInput } from '../files/display-records.js';
import { internalInput, internalOutput } from '../files/internal-records.js';
import { NativeInput, NativeOutput } from '../files/native-records.js';
import type { Position } from '../files/record-store.js';
import type { Form } from '../formats/form.js';
import type { Image } from '../formats/image.js';
import type { UnitOptions } from '../options.js';
import type { Machine } from '../runtime/machine.js';
import type { InputVerb, OutputVerb } from '../syntax/tree.js';
import type { ListInput, ListOutput } from './lists.js';
import { FormPrint, ImagePrint, PlainPrint } from './print.js';
import { LineReply, Reply } from './reply.js';

type Layout = Form | Image | undefined;

export function startPrint(m: Machine, options: UnitOptions, file: number, layout: Layout, font?: number): ListOutput {
  const printer = m.files.printer(file);
  const channel = file === 0 ? undefined : m.files.channel(file);
  if (font !== undefined && channel?.request.controlColumns !== 2) m.fail(-7338);
  if (font !== undefined && (font < 1 || font > 4)) m.fail(-7353);
  if (channel) channel.font = font ?? 1;
  m.status.count = 0;
  if (!layout) return new PlainPrint(m, printer, options);
  return layout.kind === 'image'
    ? new ImagePrint(m, printer, options, layout)
    : new FormPrint(m, printer, options, layout);
}

/** The FORM of a NATIVE file; undefined for an INTERNAL one. */
function formFor(
  m: Machine,
  { request: { type } }: Channel,
  verb: InputVerb | OutputVerb,
  layout: Layout,
): Form | undefined {
  const isStreamVerb = verb === 'GET' || verb === 'PUT';
  if (type === 'DISPLAY') m.fail(isStreamVerb ? -7311 : -7310);
  if (type === 'INTERNAL') return layout && m.fail(-7312);
  if (isStreamVerb || verb === 'INPUT') m.fail(-7317);
  if (layout?.kind === 'image') m.fail(-8204);
  return layout ?? m.fail(-7314);
}

export function startWrite(
  m: Machine,
  verb: OutputVerb,
  file: number,
  layout: Layout,
  position?: Position,
): ListOutput {
  const channel = m.files.channel(file);
  const form = formFor(m, channel, verb, layout);
  const fits = (length: number): boolean => channel.store.fits(length);
  m.status.count = 0;
  if (form && verb === 'REWRITE') {
    return new NativeOutput(m, form, channel.fetchForUpdate(position), fits, (record) => channel.rewrite(record));
  }
  channel.requireOutput();
  if (form) return new NativeOutput(m, form, '', fits, (record) => channel.write(record, position));
  if (position) m.fail(position.by === 'RECORD' ? 7202 : 7203);
  if (verb === 'PUT' && channel.request.organization !== 'STREAM') m.fail(-7310);
  return internalOutput(m, channel);
}

export function startInput(
  m: Machine,
  options: UnitOptions,
  verb: InputVerb,
  file: number,
  layout: Layout,
  position?: Position,
  prompt?: string,
): ListInput {
  m.status.count = 0;
  if (file === 0 && (verb === 'INPUT' || verb === 'LINE INPUT')) {
    m.currentFile = 0;
    return verb === 'INPUT' ? new Reply(m, prompt) : new LineReply(m, prompt);
  }
  const channel = m.files.channel(file);
  const isDisplay = channel.request.type === 'DISPLAY';
  if (verb === 'LINE INPUT') return isDisplay ? lineInput(m, channel) : m.fail(7304);
  if (verb === 'INPUT' && isDisplay) return displayInput(m, channel);
  const form = formFor(m, channel, verb, layout);
  if (form)
    return new NativeInput(m, form, verb === 'REREAD' ? (channel.lastRead ?? m.fail(-7346)) : channel.read(position));
  if (position) m.fail(position.by === 'RECORD' ? 7202 : 7203);
  return internalInput(m, channel, options);
}
