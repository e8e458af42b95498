// The conversation with a full screen: draw a frame, take an attention key, and act on what was typed.
import type { Screen, ScreenFrame, ScreenInput, ScreenPosition } from '../../kernel/terminal.js';
import {
  COMMAND_LINE,
  HangUp,
  type Change,
  type CursorPlace,
  type Display,
  type Reply,
  type ScreenRows,
} from '../display.js';
import type { Editor } from '../editor.js';
import { obeyPrefixes } from '../prefix.js';
import { InputRows, isInputRow } from './input-rows.js';
import { Layout } from './layout.js';
import { Panes, type Size } from './panes.js';
import { holdScreen, releaseScreen } from './sharing.js';
import { overtype, typedPrefix } from './typing.js';

export class FullScreen implements Display {
  private readonly panes: Panes;
  /** What was typed on the command lines of the panes that the cursor is not in. */
  private otherCommands = new Map<number, string>();
  private readonly inputRows: InputRows;
  /** After scrolling, the cursor stays where it is on the screen and the text moves under it. */
  private heldCursor?: ScreenPosition;

  constructor(
    private readonly editor: Editor,
    private readonly screen: Screen,
  ) {
    this.panes = new Panes(editor, () => screen.size());
    this.inputRows = new InputRows(editor);
  }

  size(): Size {
    return this.panes.region();
  }

  divide(parts: number | readonly number[], isVertical: boolean): boolean {
    return this.panes.divide(parts, isVertical);
  }

  division(): string {
    return this.panes.division();
  }

  pageLength(): number {
    return Math.max(this.layout().plan.fileRows.length - 1, 1);
  }

  rows(): ScreenRows {
    const { rows, currentRow, commandRow } = this.layout().plan;
    const rowOf = (wanted: string): number => rows.findIndex(({ kind }) => kind === wanted) + 1;
    const numbers = rows.flatMap((row) => (row.kind === 'line' ? [row.number] : []));
    return {
      current: currentRow + 1,
      command: commandRow + 1,
      scale: rowOf('scale'),
      tabline: rowOf('tabs'),
      firstLine: numbers.at(0) ?? 0,
      lastLine: numbers.at(-1) ?? 0,
    };
  }

  positionOf(place: CursorPlace): ScreenPosition | undefined {
    const position = this.layout().positionOf(place);
    return position && { row: position.row + 1, column: position.column + 1 };
  }

  reveal(column: number): void {
    const { windows, file } = this.layout();
    if (windows.some(({ first, width }) => column >= first && column < first + width)) return;
    const [offset, { width }] = [column - file.settings.verifyColumns[0].first, windows[0]];
    file.settings.shift = offset < width ? 0 : offset - Math.floor(width / 2);
  }

  refresh(): void {
    this.screen.show(this.compose().whole);
  }

  close(): void {
    releaseScreen(this, this.screen, this.editor.session);
  }

  read(keepsChanges: boolean): Reply {
    for (;;) {
      const { input, changes } = this.exchange(keepsChanges);
      const command = input.changed.command?.trimEnd() ?? '';
      if (input.key === 'INTERRUPT') return { key: 'PF3', command: '', changes };
      if (/^(ENTER|PF)/.test(input.key)) return { key: input.key, command, changes };
      this.scroll(input);
    }
  }

  interact(): void {
    const { editor } = this;
    const offered = editor.commandText;
    const { input, changes } = this.exchange(true);
    const command = input.changed.command ?? offered;
    if (input.key === 'INTERRUPT') {
      editor.mode = 'edit';
      editor.cursor = COMMAND_LINE;
      editor.say('To leave, enter FILE (which saves) or QQUIT (which does not).');
    } else if (input.key === 'CLEAR') {
      editor.file.pending.clear();
    } else if (editor.mode !== 'edit' && this.staysInInput(input, command)) {
      editor.commandText = command;
      if (this.onlyMovesCursor(input)) this.heldCursor = this.cursorAfter(input);
      else if (input.key === 'ENTER' && (changes.length === 0 || editor.mode === 'power')) editor.setMode('edit');
    } else if (!/^(ENTER|PF)/.test(input.key)) {
      editor.commandText = command;
      this.scroll(input);
    } else {
      if (editor.mode !== 'edit') editor.setMode('edit');
      this.obeyOtherPanes();
      if (editor.ring.length === 0) return;
      if (input.key === 'ENTER' && changes.length === 0) editor.cursor = this.afterPlainEnter(command);
      obeyPrefixes(editor);
      this.obeyKey(input, command.replace(/(?<=^ *\S+ ) +$/, '').replace(/(?<=\S) +$/, ''));
    }
  }

  /** With nothing typed and no meaning of its own, Enter is the way to the command line. */
  private afterPlainEnter(command: string): CursorPlace {
    return command.trim() === '' && !this.editor.keys.has('ENTER') ? COMMAND_LINE : this.editor.cursor;
  }

  /** Any other PF key, or a subcommand, ends input mode. */
  private staysInInput(input: ScreenInput, command: string): boolean {
    if (input.key === 'ENTER') return command.trim() === '';
    const definition = this.editor.keys.get(input.key)?.text;
    return !input.key.startsWith('PF') || definition === 'FORWARD' || this.onlyMovesCursor(input);
  }

  private onlyMovesCursor({ key }: ScreenInput): boolean {
    return key === 'UP' || key === 'DOWN' || this.editor.keys.get(key)?.text === 'SOS TABF';
  }

  private cursorAfter({ key, cursor }: ScreenInput): ScreenPosition {
    if (!key.startsWith('PF')) return cursor;
    const { textColumn } = this.layout();
    const columns = this.editor.file.settings.tabs.map((tab) => textColumn + tab - 1);
    return { ...cursor, column: columns.find((column) => column > cursor.column) ?? cursor.column };
  }

  private layout(): Layout {
    return new Layout(this.editor, this.size());
  }

  private frame(layout: Layout): ScreenFrame {
    const { editor } = this;
    const fields = layout.withMessages(this.inputRows.withDraft(layout.fields()), this.takeMessages());
    const wanted = this.heldCursor ?? fields.find(isInputRow) ?? layout.positionOf(editor.cursor);
    const { row, column } = wanted ?? layout.positionOf(COMMAND_LINE) ?? { row: layout.plan.currentRow, column: 0 };
    const { rows, columns } = this.size();
    const alarm = editor.soundsAlarm;
    Object.assign(editor, { soundsAlarm: false, cursorPriority: 0 });
    this.heldCursor = undefined;
    holdScreen(this, editor.session);
    return { fields, alarm, cursor: { row: Math.min(row, rows - 1), column: Math.min(column, columns - 1) } };
  }

  /** Messages that the screen has no room for go to the console, which holds them until a key is pressed. */
  private takeMessages(): string[] {
    const { notices, file, session } = this.editor;
    const texts = notices.splice(0).map(({ text }) => text);
    const { msgline, messageRows } = file.settings;
    if (msgline.isOn && texts.length <= Math.min(messageRows, this.size().rows / 3)) return texts;
    for (const text of texts) session.console.writeLine(text);
    return [];
  }

  /** Shows the file and takes in what is typed over it. Even a hang-up keeps that. */
  private exchange(keepsChanges: boolean): { input: ScreenInput; changes: Reply['changes'] } {
    const { editor } = this;
    const { panes } = this;
    const { views, whole } = this.compose();
    const answer = this.screen.read(whole);
    const inputs = views.map(({ frame }, index) => panes.inputOf(answer, frame.fields, index));
    const changes = views.map(({ layout, frame }, index) => {
      panes.activate(index);
      return this.takeChanges(layout, frame, inputs[index], keepsChanges);
    });
    if (answer.key === 'HANGUP') throw new HangUp();
    const chosen = panes.indexAt(answer.cursor);
    panes.activate(chosen);
    this.otherCommands = new Map(inputs.map(({ changed }, index) => [index, changed.command ?? '']));
    this.otherCommands.delete(chosen);
    const place = views[chosen].layout.placeAt(inputs[chosen].cursor, answer.scrolledBy);
    editor.cursor = place.area === 'command' ? COMMAND_LINE : place;
    editor.commandText = '';
    return { input: inputs[chosen], changes: changes[chosen] };
  }

  /** Every pane, and the frame that they make together. Messages and the cursor belong to the active one. */
  private compose(): { views: { layout: Layout; frame: ScreenFrame }[]; whole: ScreenFrame } {
    const { editor, panes } = this;
    const { active } = panes;
    const layout = this.layout();
    const frame = this.frame(layout);
    const { cursor, commandText, mode } = editor;
    Object.assign(editor, { commandText: '', mode: 'edit' });
    const views = panes.indexes.map((index) => {
      if (index === active) return { layout, frame };
      panes.activate(index);
      const other = this.layout();
      return { layout: other, frame: { fields: other.fields(), cursor: frame.cursor } };
    });
    panes.activate(active);
    Object.assign(editor, { cursor, commandText, mode });
    const fields = views.flatMap((view, index) => panes.placed(view.frame.fields, index));
    return { views, whole: { ...frame, fields, cursor: panes.toWhole(frame.cursor, active) } };
  }

  private obeyOtherPanes(): void {
    const { editor, panes } = this;
    const [{ active }, { cursor }] = [panes, editor];
    for (const [index, command] of this.otherCommands) {
      if (editor.ring.length === 0) return;
      panes.activate(index);
      obeyPrefixes(editor);
      if (command.trim() !== '') editor.enter(command.trimEnd(), true);
    }
    panes.activate(active);
    editor.cursor = cursor;
  }

  private takeChanges(layout: Layout, frame: ScreenFrame, input: ScreenInput, keeps: boolean): Change[] {
    const { editor } = this;
    const { file, plan, windows } = layout;
    if (this.onlyMovesCursor(input)) this.inputRows.keep(frame.fields, input);
    const changes = this.onlyMovesCursor(input) ? [] : this.inputRows.take(frame.fields, input);
    // From the bottom up, since a line that spills renumbers those below it.
    for (const { id = '', row, column, text: shown } of frame.fields.toReversed()) {
      const content = plan.rows[row];
      if (!(id in input.changed)) continue;
      if (content.kind === 'reserved')
        changes.unshift({ tag: 'RES', row: row + 1, column: column + 1, text: input.changed[id].trimEnd() });
      if (!('number' in content)) continue;
      const [kind, , index] = id.split(' ');
      const cursorOffset = input.cursor.row === row ? input.cursor.column - column : undefined;
      const text = kind === 'prefix' ? typedPrefix(input.changed[id], shown, cursorOffset) : input.changed[id];
      changes.unshift({
        tag: kind === 'prefix' ? 'PRF' : 'FIL',
        row: row + 1,
        column: column + 1,
        line: content.number,
        text,
      });
      if (!keeps) continue;
      if (kind === 'text') editor.attempt(() => overtype(file, content.number, windows[Number(index)], text));
      else if (text === '') file.pending.delete(file.line(content.number));
      else file.pending.set(file.line(content.number), { text, state: 'ON' });
    }
    return changes;
  }

  private scroll({ key, cursor }: ScreenInput): void {
    const { file } = this.editor;
    const page = this.pageLength();
    const distances: Record<string, number | undefined> = { UP: -1, DOWN: 1, PAGEUP: -page, PAGEDOWN: page };
    const distance = distances[key];
    if (distance === undefined) return;
    file.moveTo(file.step(file.current, distance));
    this.heldCursor = cursor;
  }

  private obeyKey({ key, cursor }: ScreenInput, command: string): void {
    const { editor } = this;
    const [place, { file, selection }] = [editor.cursor, editor];
    if (key === selection?.changeKey && command === '' && selection.isCurrent() && selection.isOffering) {
      return void editor.attempt(() => selection.change());
    }
    const { timing, text } = editor.keys.get(key) ?? { timing: 'BEFORE', text: '' };
    if (key !== 'ENTER' && text === '') editor.say(`${key} is not defined`);
    const before = file.current;
    const obeyCommand = (): void => {
      const line = editor.takeUnreadCommand();
      if (line !== '' && editor.ring.length > 0) editor.enter(line, true);
    };
    editor.unreadCommand = timing === 'ONLY' ? '' : command;
    if (timing === 'AFTER') obeyCommand();
    if (editor.ring.length > 0 && text !== '' && (timing !== 'IGNORE' || command === '')) {
      for (const part of editor.partsOf(text)) if (editor.ring.length > 0) editor.execute(part);
    }
    obeyCommand();
    const hasScrolled = editor.cursor === place && file.current !== before && command === '';
    if (hasScrolled && place.area !== 'command') this.heldCursor = cursor;
  }
}
