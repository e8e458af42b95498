// Checks one statement, resolving everything in it that the code generator will ask about.
import { faultInForm } from '../formats/form.js';
import { exceptionText } from '../runtime/exception-codes.js';
import { splitData } from '../syntax/data-list.js';
import { diagnostics } from '../syntax/diagnostics.js';
import type { Expression, Located, Reference, StatementOf } from '../syntax/tree.js';
import { resolveArrayValue } from './array-values.js';
import { regionsAround } from './blocks.js';
import { mention, type LineTable } from './lines.js';
import type { ArrayValue, Node } from './model.js';
import { expectationOf, Rejection, type Resolver } from './resolver.js';
import { checkBounds, checkClauses, checkTransfer } from './transfers.js';

export const MAX_SUBPROGRAM_NAME = 7;

export class StatementChecker {
  readonly arrayValues = new Map<Located, ArrayValue>();
  readonly calls = new Map<string, number[]>();

  constructor(
    private readonly resolver: Resolver,
    private readonly lines: LineTable,
    private readonly isSubprogram: boolean,
  ) {}

  check(node: Node): void {
    const { resolver, lines } = this;
    const { statement } = node;
    switch (statement.kind) {
      case 'let':
        for (const target of statement.targets)
          resolver.expect(expectationOf(resolver.target(target).type), statement.value);
        return;
      case 'mat':
        this.arrayValues.set(statement, resolveArrayValue(statement, resolver));
        return checkBounds(statement.bounds ?? [], resolver);
      case 'goto':
      case 'gosub':
        return lines.jump(node, statement.target);
      case 'onIndex':
        for (const target of [...statement.targets, statement.none]) if (target) lines.jump(node, target);
        return this.numbers(statement.index);
      case 'onCondition':
        return this.checkCondition(node, statement);
      case 'if':
      case 'exitIf':
        return void resolver.expect('truth', statement.condition);
      case 'do':
      case 'loop':
        return void (statement.test && resolver.expect('truth', statement.test.condition));
      case 'for':
        return this.checkFor(node, statement);
      case 'next':
        return this.checkNext(node, statement);
      case 'select':
        return void resolver.expect('value', statement.value);
      case 'case':
        return this.checkCase(node, statement);
      case 'cause':
      case 'stop':
      case 'end':
        return this.numbers(statement.value);
      case 'pause':
        return void (statement.value && resolver.expect('string', statement.value));
      case 'def':
        return void (
          statement.value && resolver.expect(expectationOf(resolver.table.typeOf(statement.name.name)), statement.value)
        );
      case 'subExit':
      case 'endSub':
        if (this.isSubprogram && !node.owner) return;
        throw new Rejection(statement.at, diagnostics.notAllowed('LEAVING A SUBPROGRAM', 'HERE'));
      case 'call':
        return this.checkCall(node, statement);
      case 'chain':
        if (node.owner) throw new Rejection(statement.at, diagnostics.notAllowed('CHAIN', 'INSIDE A FUNCTION'));
        return void resolver.expect('string', statement.program);
      case 'data':
        return checkData(statement);
      case 'form':
        return this.checkForm(statement);
      case 'restore':
        return void (statement.target && lines.declaration(node, statement.target, ['data']));
      case 'debug':
      case 'trace':
        return this.numbers(statement.file);
      case 'margin':
        return this.numbers(statement.file, ...Object.values(statement.sides));
      case 'open':
        this.numbers(statement.file, statement.length);
        resolver.expect('string', statement.name);
        return checkClauses(statement.clauses, resolver, lines);
      case 'exit':
        return checkClauses(statement.clauses, resolver, lines);
      case 'input':
      case 'output':
      case 'control':
        return checkTransfer(statement, resolver, lines);
    }
  }

  /** CHAIN and USE name arrays as they do scalars, so this waits until the rest of the unit has shown which is which. */
  checkPassedNames({ statement }: Node): void {
    if (statement.kind !== 'chain' && statement.kind !== 'use') return;
    const word = statement.kind.toUpperCase();
    if (word === 'USE' && this.isSubprogram)
      throw new Rejection(statement.at, diagnostics.notAllowed(word, 'IN A SUBPROGRAM'));
    for (const reference of statement.names) {
      const known = this.resolver.lookUp(reference.name);
      if (known && known.storage !== 'local' && (word === 'USE' || this.isSubprogram)) {
        throw new Rejection(reference.at, diagnostics.notAllowed('A PARAMETER OR COMMON VARIABLE', `IN ${word}`));
      }
      if (known?.kind === 'array') this.resolver.array(reference, 0);
      else this.resolver.target(reference);
    }
  }

  private numbers(...expressions: (Expression | undefined)[]): void {
    for (const expression of expressions) if (expression) this.resolver.expect('number', expression);
  }

  private checkCondition(node: Node, { condition, action, at }: StatementOf<'onCondition'>): void {
    if (typeof action !== 'string') this.lines.handler(node, action);
    else if (action === 'IGNORE' && (condition === 'CONV' || condition === 'ERROR')) {
      throw new Rejection(at, diagnostics.notAllowed('IGNORE', `FOR ${condition}`));
    }
  }

  private controls({ statement }: Node, { name }: Reference): boolean {
    const { table } = this.resolver;
    return statement.kind === 'for' && table.keyOf(statement.variable.name) === table.keyOf(name);
  }

  private checkFor(node: Node, { variable, from, to, step }: StatementOf<'for'>): void {
    this.resolver.target(variable);
    this.numbers(variable, from, to, step);
    const isReused = [...regionsAround(node.region)].some(
      ({ block: { opener } }) => opener.owner === node.owner && this.controls(opener, variable),
    );
    if (isReused) this.resolver.report(variable.at, diagnostics.reusedControl(variable.name));
  }

  private checkNext({ block }: Node, { variable }: StatementOf<'next'>): void {
    if (block?.opener.statement.kind !== 'for') return;
    if (this.controls(block.opener, variable)) return void this.resolver.target(variable);
    throw new Rejection(variable.at, diagnostics.expected(`NEXT ${block.opener.statement.variable.name}`));
  }

  private checkCase({ block }: Node, { selectors }: StatementOf<'case'>): void {
    const select = block?.opener.statement;
    const subject = select?.kind === 'select' ? this.resolver.typed.get(select.value) : undefined;
    for (const constant of selectors.flatMap(({ value, upTo }) => (upTo ? [value, upTo] : [value]))) {
      this.resolver.expect(subject ? expectationOf(subject.type) : 'value', constant);
    }
  }

  private checkCall(node: Node, { name, args, at }: StatementOf<'call'>): void {
    if (name.length > MAX_SUBPROGRAM_NAME) this.resolver.report(at, diagnostics.nameTooLong(name, MAX_SUBPROGRAM_NAME));
    mention(this.calls, name, node);
    for (const arg of args) {
      const isBareArray = arg.kind === 'reference' && !arg.args && this.resolver.lookUp(arg.name)?.kind === 'array';
      if (isBareArray)
        throw new Rejection(arg.at, diagnostics.expected(`${arg.name}() OR ${arg.name}(,) FOR AN ARRAY`));
      const typed = this.resolver.expect('value', arg);
      if (typed.kind === 'array') typed.symbol.isReshaped = true;
    }
  }

  private checkForm({ items, at }: StatementOf<'form'>): void {
    const fault = faultInForm(items);
    if (fault) throw new Rejection(at, diagnostics.syntax(exceptionText(fault)));
    for (const { count } of items) {
      if (!count) continue;
      this.resolver.expect('number', count);
      if (this.callsFunction(count))
        throw new Rejection(count.at, diagnostics.notAllowed('A DEFINED FUNCTION', 'IN FORM'));
    }
  }

  private callsFunction(expression: Expression): boolean {
    if (expression.kind === 'reference' && this.resolver.lookUp(expression.name)?.kind === 'function') return true;
    const parts = Object.values(expression).flat() as unknown[];
    return parts.some((part) => typeof part === 'object' && this.callsFunction(part as Expression));
  }
}

function checkData({ text, at }: StatementOf<'data' | 'image'>): void {
  const list = splitData(text, false);
  if (typeof list === 'number') throw new Rejection(at, diagnostics.syntax(exceptionText(list)));
  if (list.ending || list.data.some((datum) => datum.text === '' && !datum.isQuoted)) {
    throw new Rejection(at, diagnostics.expected('A VALUE BEFORE AND AFTER EACH COMMA'));
  }
}
