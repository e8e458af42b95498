// Options about what the screen shows, and where.
import { editorMessages } from '../../kernel/messages/editor.js';
import type { Colour, TextStyle } from '../../kernel/terminal.js';
import type { EditedFile } from '../edited-file.js';
import type { Editor } from '../editor.js';
import type { Operands } from '../operands.js';
import { AREA_STYLES, styleOf } from '../palette.js';
import type { RowPlace } from '../settings.js';
import { listing, onOff, option, toggle, type EditorOption, type Values } from './option.js';

function readPlace(operands: Operands): RowPlace {
  const text = operands.take(/^(M([-+]\d+)?|[-+]?[1-9]\d*)(?= |$)/i);
  if (text === undefined) throw operands.fault();
  if (/^M/i.test(text)) return { from: 'middle', offset: Number(text.slice(1)) };
  return { from: text.startsWith('-') ? 'bottom' : 'top', offset: Number(text) };
}

function placeText({ from, offset }: RowPlace): string {
  if (from !== 'middle') return String(offset);
  return offset === 0 ? 'M' : `M${offset > 0 ? '+' : ''}${offset}`;
}

/** A colour, a highlighting and an intensity, each of which may be left out. */
function readStyle(operands: Operands): TextStyle {
  let style: TextStyle = {};
  const colour = operands.accept('Blue', 'Red', 'Pink', 'Green', 'Turquoise', 'Yellow', 'White', 'GREY', 'Default');
  if (colour) style = { ...style, colour: colour === 'DEFAULT' ? undefined : (colour.toLowerCase() as Colour) };
  const effect = operands.accept('BLInk', 'REVvideo', 'Underline', 'NONe');
  if (effect)
    style = { ...style, blink: effect === 'BLINK', reverse: effect === 'REVVIDEO', underline: effect === 'UNDERLINE' };
  // The symbol set comes before the intensity in SET RESERVED, and after it elsewhere. Only the usual one exists.
  operands.accept('PS0');
  const intensity = operands.accept('High', 'Nohigh', 'Invisible');
  operands.accept('PS0');
  return intensity ? { ...style, bright: intensity === 'HIGH', hidden: intensity === 'INVISIBLE' } : style;
}

function styleText({ colour, blink, reverse, underline, bright }: TextStyle): string {
  const effect = (blink && 'BLINK') || (reverse && 'REVVIDEO') || (underline && 'UNDERLINE') || 'NONE';
  return `${colour?.toUpperCase() ?? 'DEFAULT'} ${effect} ${bright ? 'HIGH' : 'NOHIGH'}`;
}

const rowSwitch = (name: string, key: 'scale' | 'tabline', summary: string): EditorOption => ({
  ...option(
    `${name} ON|OFF [row]`,
    summary,
    ({ settings }) => [onOff(settings[key].isOn), placeText(settings[key].place)],
    (operands, { settings }) => {
      settings[key] = { isOn: operands.onOrOff(), place: operands.isEmpty ? settings[key].place : readPlace(operands) };
    },
  ),
  extract(_operands, { settings }, { display }) {
    const { isOn, place } = settings[key];
    return { [name.toUpperCase()]: [onOff(isOn), placeText(place), ...(isOn && display ? [display.rows()[key]] : [])] };
  },
});

function readAreas(operands: Operands): string[] {
  const areas = Object.keys(AREA_STYLES);
  return operands.take(/^\*/) ? areas.map((area) => area.toUpperCase()) : [operands.choose(...areas)];
}

export const layoutOptions: readonly EditorOption[] = [
  {
    ...option(
      'CURLine [ON] row',
      'The row of the current line: n from the top, -n from the bottom, or M, M+n, M-n from the middle.',
      (_file, { display }) => [display?.rows().current ?? -1],
      (operands, { settings }) => {
        operands.accept('ON');
        settings.curline = readPlace(operands);
      },
    ),
    describe: (_operands, { settings }) => [`CURLINE ON ${placeText(settings.curline)}`],
    extract(_operands: Operands, file: EditedFile, { display }: Editor): Record<string, Values> {
      const { text, isNew, isChanged } = file.line();
      const place = display ? [placeText(file.settings.curline), display.rows().current] : [-1, -1];
      const history = `${isNew ? 'NEW' : 'OLD'}${isChanged ? ' CHANGED' : ''}`;
      return { CURLINE: [...place, text, onOff(Boolean(isNew || isChanged)), history] };
    },
  },
  rowSwitch('SCALe', 'scale', 'The ruler.'),
  rowSwitch('TABLine', 'tabline', 'A row that marks the tab columns.'),
  option(
    'MSGLine ON|OFF [row [n [Overlay]]]',
    'Where messages appear. With OVERLAY the row shows the file while there are none.',
    ({ settings }) => [
      onOff(settings.msgline.isOn),
      placeText(settings.msgline.place),
      settings.messageRows === Infinity ? 2 : settings.messageRows,
      settings.messagesOverlay ? 'OVERLAY' : '',
    ],
    (operands, { settings }) => {
      const isOn = operands.onOrOff();
      const keepsPlace = operands.isEmpty;
      settings.msgline = { isOn, place: keepsPlace ? settings.msgline.place : readPlace(operands) };
      if (keepsPlace) return;
      settings.messageRows = /\d/.test(operands.peek()) ? operands.number(1, 1) : 1;
      settings.messagesOverlay = operands.accept('Overlay') !== undefined;
    },
  ),
  option(
    'CMDline ON|OFF|Top|Bottom',
    'Where the command line is.',
    ({ settings }, { display }) => [settings.cmdline, display?.rows().command ?? -1],
    (operands, { settings }) => (settings.cmdline = operands.choose('ON', 'OFF', 'Top', 'Bottom')),
  ),
  option(
    'PREfix ON|OFF|Nulls [Left|Right] or Synonym name macro',
    'The prefix area, or another name for a prefix subcommand or macro.',
    ({ settings }, { prefixSynonyms }, operands) => {
      if (!operands.accept('Synonym')) return [settings.prefix, settings.prefixSide];
      const name = operands.word();
      return name === '*' ? [...prefixSynonyms].map((pair) => pair.join(' ')) : [prefixSynonyms.get(name) ?? name];
    },
    (operands, { settings }, { prefixSynonyms }) => {
      const state = operands.choose('ON', 'OFF', 'Nulls', 'Synonym');
      if (state === 'SYNONYM') return void prefixSynonyms.set(operands.word(), operands.word());
      settings.prefix = state;
      settings.prefixSide = operands.accept('Left', 'Right') ?? settings.prefixSide;
    },
  ),
  toggle('NUMber', 'number', 'Line numbers in the prefix area.'),
  toggle('SHADow', 'shadow', 'A row that counts each run of lines that are not shown.'),
  toggle('TOFEOF', 'tofeof', 'The rows that mark the top and the end of the file.'),
  toggle('NULls', 'nulls', 'Kept for macros to ask about: here a line always has room for insertions.'),
  toggle('APL', 'apl', 'Kept for macros to ask about: here every character can be shown.'),
  toggle('TEXT', 'textKeyboard', 'Kept for macros to ask about: here every character can be shown.'),
  toggle('REMOte', 'remote', 'Kept for macros to ask about: here the screen is always sent in the same way.'),
  toggle('ETMODE', 'etmode', 'Kept for macros to ask about: here every character can be shown.'),
  toggle('FULLread', 'fullread', 'Kept for macros to ask about: here the gaps in what is typed are always kept.'),
  option(
    'NONDisp [character]',
    'What is shown for a control character, in place of its picture.',
    ({ settings }) => [settings.nondisp ?? '"'],
    (operands, { settings }) => (settings.nondisp = operands.isEmpty ? ' ' : operands.delimiter()),
  ),
  toggle('COLORING', 'coloring', 'Syntax colour for REXX and BASIC.'),
  {
    ...option(
      'COLOR|COLOUR area|* [colour] [BLInk|REVvideo|Underline|NONe] [High|Nohigh]',
      `The look of an area: ${Object.keys(AREA_STYLES).join(', ')}.`,
      ({ settings }, _editor, operands) => {
        const looks = readAreas(operands).map((area) => `${area} ${styleText(styleOf(area, settings))} PS0`);
        return looks.length === 1 ? looks[0].split(' ').slice(1) : looks;
      },
      (operands, { settings }) => {
        const [areas, change] = [readAreas(operands), readStyle(operands)];
        const changed = areas.map((area) => [area, { ...styleOf(area, settings), ...change }]);
        settings.colours = { ...settings.colours, ...Object.fromEntries(changed) };
      },
    ),
    describe: (operands, { settings }) =>
      readAreas(operands).map((area) => `COLOR ${area} ${styleText(styleOf(area, settings))} PS0`),
  },
  listing(
    option(
      'RESERved row OFF|[colour] [highlighting] High|Nohigh [text]',
      'A row of the screen that shows your own text.',
      ({ reserved }, _editor, operands) => {
        if (operands.take(/^\*/))
          return reserved.map((one) => `${placeText(one.place)} ${styleText(one.style)} ${one.text}`);
        return reserved.length > 0 ? [reserved.map(({ place }) => placeText(place)).join(' ')] : [];
      },
      (operands, file) => {
        const place = readPlace(operands);
        const others = file.reserved.filter((one) => placeText(one.place) !== placeText(place));
        file.reserved = operands.accept('OFF')
          ? others
          : [...others, { place, style: readStyle(operands), text: operands.data() }];
      },
    ),
  ),
  option(
    'CTLchar OFF|character Escape|OFF|Protect|Noprotect [colour] [highlighting] [High|Nohigh|Invisible]',
    'Characters that, after the escape character, change the look within a reserved row. NOPROTECT starts a field for READ.',
    (_file, { controls }) =>
      controls.escape ? ['ON', controls.escape, [...controls.styles.keys()].join(' ')] : ['OFF'],
    (operands, _file, { controls }) => {
      if (operands.accept('OFF')) return void Object.assign(controls, { escape: '', styles: new Map() });
      const [character, kind] = [operands.delimiter(), operands.choose('Escape', 'OFF', 'Protect', 'Noprotect')];
      if (kind === 'ESCAPE') controls.escape = character;
      else if (kind === 'OFF') controls.styles.delete(character);
      else controls.styles.set(character, { style: readStyle(operands), isInput: kind === 'NOPROTECT' });
    },
  ),
  option(
    'SCReen n [Horizontal|Vertical] or Size rows ... or Width columns ...',
    'Split the screen into parts, each with its own file, current line and command line.',
    (_file, { display }) => (display ? [display.division()] : []),
    (operands, _file, { display }) => {
      const measure = operands.accept('Size', 'Width');
      const sizes = [operands.number(undefined, 1)];
      while (measure && !operands.isEmpty) sizes.push(operands.number());
      const isVertical = operands.last(measure === 'WIDTH' || operands.accept('Horizontal', 'Vertical') === 'VERTICAL');
      if (!display && (measure || sizes[0] > 1)) throw editorMessages.displayOnly('SCREEN');
      if (display && !display.divide(measure ? sizes : sizes[0], isVertical))
        throw editorMessages.invalidNumber(sizes.join(' '));
    },
  ),
];
