// Joins the stages of a specification into a network, by their order and their labels.
import { pipeMessages } from '../../kernel/messages/pipelines.js';
import { isKeyword } from '../../kernel/syntax/keywords.js';
import { upperCase } from '../../storage/characters.js';
import type { Codes } from '../codes.js';
import { atPlace, type Place } from '../faults.js';
import { takeOptions, type Specification } from './specification.js';

/** `*.INPUT.1:`, which joins a subroutine pipeline to a stream of the stage that runs it. */
export interface Connector {
  readonly side: 'input' | 'output';
  /** A number or an identifier; absent for the selected stream. */
  readonly stream?: string;
  /** Whether it stands at the start of its pipeline. */
  readonly isFirst: boolean;
}

export interface NetworkNode {
  readonly place: Place;
  readonly isFirst: boolean;
  readonly streamIds: string[];
  readonly connector?: Connector;
}

/** One stream of one node. */
export interface Port {
  readonly node: number;
  readonly stream: number;
}

export interface Edge {
  readonly from: Port;
  readonly to: Port;
}

export interface Network {
  readonly nodes: NetworkNode[];
  readonly edges: Edge[];
}

const MOST_STAGES = 10_000;
const LABEL = /^[ \t]*([^\s:.(]*)(?:\.([^\s:.]*))?:/;
const CONNECTOR = /^[ \t]*\*(?:\.([^\s:.]*)(?:\.([^\s:.]*))?)?:[ \t]*$/;

export function buildNetwork({ name, options, pipelines }: Specification, codes: Codes): Network {
  if (pipelines.flat().length > MOST_STAGES) throw pipeMessages.overLimit('stages in a specification', MOST_STAGES);
  const network: Network = { nodes: [], edges: [] };
  const labels = new Map<string, number>();
  const add = (node: NetworkNode): Port => ({ node: network.nodes.push(node) - 1, stream: 0 });

  function portFor(place: Place, isLast: boolean): Port {
    const isFirst = place.stage === 1;
    const connector = connectorIn(place.text, isFirst, isLast);
    if (connector) return add({ place, isFirst, streamIds: [''], connector });

    const [prefix = '', label = '', streamId = ''] = LABEL.exec(place.text) ?? [];
    const own = takeOptions(place.text.slice(prefix.length), codes, options);
    const text = own.rest.replace(/^[ \t]+/, '');
    const declared = labels.get(label);
    if (text !== '') {
      if (declared !== undefined) throw pipeMessages.repeatedLabel(label);
      if (label !== '') labels.set(label, network.nodes.length);
      return add({ place: { ...place, text, options: own.options }, isFirst, streamIds: [streamId] });
    }
    if (label === '') throw pipeMessages.nullStage();
    if (declared === undefined) throw pipeMessages.undeclaredLabel(label);
    return { node: declared, stream: network.nodes[declared].streamIds.push(streamId) - 1 };
  }

  pipelines.forEach((stages, pipeline) => {
    let from: Port | undefined;
    stages.forEach((text, stage) => {
      const place = { name, options, text, pipeline: pipeline + 1, stage: stage + 1 };
      const to = atPlace(place, () => portFor(place, stage === stages.length - 1));
      if (from) network.edges.push({ from, to });
      from = to;
    });
  });
  return network;
}

function connectorIn(text: string, isFirst: boolean, isLast: boolean): Connector | undefined {
  const match = CONNECTOR.exec(text);
  if (!match) return undefined;
  if (isFirst === isLast) throw pipeMessages.misplacedConnector();
  const word = upperCase(match[1] || (isFirst ? 'INPUT' : 'OUTPUT'));
  if (!isKeyword(word, 'INput') && !isKeyword(word, 'OUTput')) throw pipeMessages.badConnector(text.trim());
  const stream = match[2] && match[2] !== '*' ? match[2] : undefined;
  return { side: word.startsWith('IN') ? 'input' : 'output', stream, isFirst };
}
