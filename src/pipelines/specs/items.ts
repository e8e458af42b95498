// Compiles the items of SPECS to steps.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { hasWideCharacters } from '../../storage/characters.js';
import { fromBytes } from '../codes.js';
import { countField } from '../stage.js';
import { stripBlanks } from '../stages/editing.js';
import type { Operands } from '../syntax/operands.js';
import { tryRange, trySeparator, type Range } from '../syntax/ranges.js';
import { clockBytes } from '../tod-clock.js';
import { tryConversion } from './conversions.js';
import { ExpressionParser, type Expression, type References } from './expressions.js';
import type { PlainField } from './layout.js';
import { levelOf, SECOND, type Machine, type Step } from './machine.js';
import { DEFAULT_PICTURE, pictureFormat } from './picture.js';
import { computedPlacement, placement, Placement } from './placement.js';
import { asNumber, isTrue } from './values.js';

type Source = (machine: Machine) => string;

/** A step that a jump goes to, filled in when that step is reached. */
interface Label {
  step: number;
}

/** An IF or a WHILE that is still open. */
interface Group {
  readonly keyword: 'IF' | 'WHILE';
  readonly start: number;
  readonly end: Label;
  /** Where a false condition goes; absent after ELSE. */
  otherwise?: Label;
}

const CONTROLS = ['IF', 'ELSEIF', 'ELSE', 'ENDIF|FI', 'WHILE', 'DONE', 'BREAK', 'EOF'] as const;
const ACTIONS = ['READ', 'READSTOP', 'WRITE', 'NOWRITE|NOPRINT', 'SELECT', 'OUTSTREAM', 'PAD', 'SET'] as const;

export class Items {
  readonly steps: Step[] = [];
  readonly references: References = { fields: new Set(), breaks: new Set(), usesEof: false };
  /** The input streams that it reads. */
  readonly streams = new Set<number>();
  /** When there are as many of these as steps, they are all that the stage does. */
  readonly plainFields: PlainField[] = [];
  readonly isNarrow: boolean;
  usesSecond = false;
  reads = false;
  /** The index of the first EOF item. */
  eofStep?: number;
  private readonly identifiers = new Set<string>();
  private readonly groups: Group[] = [];
  /** The end of the items that the latest BREAK or EOF governs. */
  private sectionEnd: Label = { step: 0 };

  constructor(private readonly operands: Operands) {
    this.isNarrow = !hasWideCharacters(operands.text);
    if (operands.atEnd) throw operands.unexpected('a field');
    while (!operands.atEnd) this.item();
    this.sectionEnd.step = this.steps.length;
    if (this.groups.length > 0) throw pipeMessages.badStructure(this.groups[0].keyword);
    const unknown = [...this.references.fields, ...this.references.breaks].find((one) => !this.identifiers.has(one));
    if (unknown) throw pipeMessages.badExpression(unknown);
    if (this.streams.size === 0) this.streams.add(0);
  }

  private item(): void {
    const { operands } = this;
    if (trySeparator(operands)) return;
    const control = operands.tryKeyword(...CONTROLS);
    if (control === 'BREAK' || control === 'EOF') return this.section(control);
    if (control) return this.control(control);
    const action = operands.tryKeyword(...ACTIONS);
    if (action === 'SELECT') return this.select();
    if (!action) return void this.steps.push(this.field());
    const step = this.action(action);
    this.steps.push((machine) => (machine.isLive ? step(machine) : undefined));
  }

  private select(): void {
    const reading = this.operands.tryKeyword('FIRST', 'SECOND');
    const stream = reading === 'SECOND' ? SECOND : reading ? 0 : this.operands.stream();
    this.usesSecond ||= stream === SECOND;
    if (this.steps.length > 0 && this.streams.size === 0) this.streams.add(0);
    this.streams.add(Math.max(stream, 0));
    this.steps.push((machine) => {
      machine.select(stream);
      machine.isLive = stream === SECOND ? machine.cycles > 1 || machine.isRunOut : !machine.isRunOut;
    });
  }

  private action(keyword: string): Step {
    const { operands } = this;
    if (keyword === 'WRITE') return (machine) => machine.write();
    if (keyword === 'NOWRITE') return (machine) => void (machine.isSuppressed = true);
    if (keyword === 'READ' || keyword === 'READSTOP') {
      this.reads = true;
      return (machine) => void (machine.wanted = keyword);
    }
    if (keyword === 'SET') {
      const expression = this.expression(false);
      return (machine) => void expression(machine);
    }
    if (keyword === 'PAD') {
      const pad = operands.character();
      return (machine) => void (machine.pad = pad);
    }
    const stream = operands.stream();
    return (machine) => void (machine.outputStream = stream);
  }

  /** The items after BREAK or EOF, up to the next, are run only at that break. */
  private section(keyword: 'BREAK' | 'EOF'): void {
    if (this.groups.length > 0) throw pipeMessages.badStructure(keyword);
    const identifier = keyword === 'BREAK' ? this.identifier() : undefined;
    if (identifier) this.references.breaks.add(identifier);
    else this.eofStep ??= this.steps.length;
    this.sectionEnd.step = this.steps.length;
    const end = (this.sectionEnd = { step: 0 });
    this.steps.push((machine) => {
      const isDue = identifier ? machine.breakLevel >= levelOf(identifier) : machine.isRunOut;
      machine.isLive ||= isDue;
      return isDue ? undefined : end.step;
    });
  }

  private control(keyword: string): void {
    const { steps, groups } = this;
    if (keyword === 'IF' || keyword === 'WHILE') {
      const start = steps.length;
      return void groups.push({ keyword, start, end: { step: 0 }, otherwise: this.test(keyword) });
    }
    const group = groups.at(-1);
    if (group?.keyword !== (keyword === 'DONE' ? 'WHILE' : 'IF')) throw pipeMessages.badStructure(keyword);
    if (keyword.startsWith('ELSE') && !group.otherwise) throw pipeMessages.badStructure(keyword);
    if (keyword === 'DONE') steps.push((machine) => (machine.session.attention.check(), group.start));
    if (keyword.startsWith('ELSE')) steps.push(() => group.end.step);
    if (group.otherwise) group.otherwise.step = steps.length;
    group.otherwise = keyword === 'ELSEIF' ? this.test(keyword) : undefined;
    if (!keyword.startsWith('ELSE')) (groups.pop() as Group).end.step = steps.length;
  }

  private test(keyword: string): Label {
    const condition = this.expression(true);
    this.operands.keyword(keyword === 'WHILE' ? 'DO' : 'THEN');
    const otherwise = { step: 0 };
    this.steps.push((machine) => (machine.isLive && isTrue(condition(machine)) ? undefined : otherwise.step));
    return otherwise;
  }

  private expression(takesBlanks: boolean): Expression {
    return new ExpressionParser(this.operands, this.references, takesBlanks).parse();
  }

  private identifier(): string {
    const word = this.operands.word('a field identifier');
    if (!/^[a-z]$/i.test(word)) throw pipeMessages.badOperand(word);
    return word;
  }

  private field(): Step {
    const { operands } = this;
    const identifier = operands.tryPattern(/([a-z]):/iy)?.[1];
    const range = tryRange(operands);
    const isNumber = !range && operands.has('RECNO|NUMBER');
    const computed = isNumber ? this.recordNumber() : range ? undefined : this.computedSource();
    const literal = range || computed ? '' : this.literal();
    const input: Source = computed ?? ((machine) => range?.of(machine.source, machine.isNarrow) ?? literal);
    let source = identifier ? this.identified(identifier, input, range) : input;
    const changes = [operands.has('STRIP') ? stripBlanks : undefined, tryConversion(operands)];
    for (const change of changes) if (change) source = changed(source, change);

    // A field that is the only item needs no position.
    const isAlone = this.steps.length === 0 && operands.atEnd;
    const alignment = isNumber ? 'RIGHT' : 'LEFT';
    const place = operands.tryPattern(/\(/y)
      ? computedPlacement(operands, new ExpressionParser(operands, this.references, true), alignment)
      : placement(isAlone ? operands.withText('1') : operands, alignment);
    if (place instanceof Placement && !computed && source === input) {
      this.plainFields.push({ range, literal, placement: place });
    }
    return (machine) => {
      if (!machine.isLive) return;
      const text = source(machine);
      if (place) machine.output = place.put(machine.output, text, machine);
    };
  }

  /** X2C after a hexadecimal literal, or B2C after a binary one, is taken as said twice if it cannot be done twice. */
  private literal(): string {
    const { operands } = this;
    const notation = operands.peek();
    const text = operands.string();
    if (/^[xh]/i.test(notation) && /[^\da-f ]/i.test(text)) operands.has('X2C');
    if (/^b/i.test(notation) && /[^01]/.test(text)) operands.has('B2C');
    return text;
  }

  private identified(identifier: string, source: Source, range: Range | undefined): Source {
    this.identifiers.add(identifier);
    return (machine) => {
      const text = source(machine);
      machine.fields.set(identifier, text);
      if (range && this.references.breaks.has(identifier)) {
        const other = machine.selected === SECOND ? machine.records[0] : machine.second;
        const isBreak = machine.cycles === 1 || machine.isRunOut || range.of(other) !== text;
        if (isBreak) machine.breakLevel = Math.max(machine.breakLevel, levelOf(identifier));
      }
      return text;
    };
  }

  private recordNumber(): Source {
    const from = this.operands.has('FROM') ? this.operands.number(-Infinity) : 1;
    const by = this.operands.has('BY') ? this.operands.number(-Infinity) : 1;
    return (machine) => countField(from + (machine.cycles - 1) * by);
  }

  private computedSource(): Source | undefined {
    const { operands } = this;
    const keyword = operands.tryKeyword('TODclock', 'ID', 'PRINT');
    if (keyword === 'TODCLOCK')
      return ({ session }) => fromBytes(clockBytes(session.clock.now() * 1000), operands.codes);
    if (keyword === 'ID') {
      const identifier = this.identifier();
      this.references.fields.add(identifier);
      return (machine) => machine.fields.get(identifier) ?? '';
    }
    if (keyword === 'PRINT') {
      const expression = this.expression(false);
      const hasPicture = operands.has('PICture');
      const format = pictureFormat(hasPicture ? operands.word('a picture') : DEFAULT_PICTURE);
      return (machine) => {
        const value = expression(machine);
        return typeof value === 'string' && !hasPicture ? value : format(asNumber(value));
      };
    }
    return undefined;
  }
}

const changed =
  (source: Source, change: (text: string) => string): Source =>
  (machine) =>
    change(source(machine));
