import { renderToString, Text } from 'ink';
import type { ReactElement } from 'react';
import stringWidth from 'string-width';
import { showControls } from '../kernel/printable.js';
import type { Colour, TextStyle } from '../kernel/terminal.js';

export interface Run {
  readonly text: string;
  readonly style?: TextStyle;
}

const INK_COLOURS: Record<Colour, string> = {
  // Plain blue is hard to read on black.
  blue: 'blueBright',
  red: 'red',
  pink: 'magenta',
  green: 'green',
  turquoise: 'cyan',
  yellow: 'yellow',
  // The terminal's own colour, which suits a light background too.
  white: '',
  grey: 'gray',
};

export const usesColour = (): boolean => !process.env.NO_COLOR;

function Styled({ text, style = {} }: Run): ReactElement {
  const { colour, bright, reverse, underline, blink, hidden } = style;
  return (
    <Text
      color={(colour && usesColour() && INK_COLOURS[colour]) || undefined}
      bold={bright || blink}
      inverse={reverse}
      underline={underline}
    >
      {hidden ? ' '.repeat(stringWidth(text)) : showControls(text)}
    </Text>
  );
}

/** One row, cut at the edge of the terminal. */
export function StyledLine({ runs }: { readonly runs: readonly Run[] }): ReactElement {
  return (
    <Text wrap="truncate-end">
      {runs.map((run, index) => (
        <Styled key={index} {...run} />
      ))}
    </Text>
  );
}

/**
 * Ink lays out and colours each frame, and we put it on the terminal. Its own painter wipes the scrollback whenever
 * a frame is as tall as the window, and draws nothing when CI is set.
 */
export const renderRows = (element: ReactElement, columns: number): string[] =>
  renderToString(element, { columns }).split('\n');
