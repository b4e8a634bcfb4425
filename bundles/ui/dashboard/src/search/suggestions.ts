import type { DelayRow, Link, Matches, NetworkNode } from '../api/types';
import type { Edits } from '../state/address';
import { withoutFilters } from '../state/address';
import { toCustomer, toLink, toNode } from '../state/pages';
import { customerName } from '../text/customers';
import { filterText, linkName, nodeName, portName, portsOf } from '../text/names';

export interface Suggestion {
  kind: 'Customer' | 'Address' | 'Node' | 'Link';
  title: string;
  detail: string;
  to: Edits;
}

/** What was measured in the range, whether it has a name or not. */
export interface Measured {
  nodes: NetworkNode[];
  links: Link[];
  /** Each is grouped by one dimension. */
  customers: DelayRow[];
}

const PER_KIND = 6;
const ADDRESS = /^(\d{1,3}(\.\d{1,3}){3}|[\da-f:.]*::[\da-f:.]*|([\da-f]{1,4}:){7}[\da-f]{1,4})(\/\d{1,3})?$/i;
const COMMUNITY_OR_FILTER = /^(\d+(:\d+){1,2}|[a-z]+:[\d.]+:\d+|\w+=.+)$/i;
const BETWEEN_ENDS = /\s+to\s+|\s*(?:<?->|→|↔|,)\s*|\s+/;

/** 0 if one of the texts is the word, 1 if one starts with it, 2 if one contains it, and else Infinity. */
function distance(word: string, texts: (string | undefined)[]): number {
  const distances = texts.map((text = '') => {
    const at = text.toLowerCase().indexOf(word);
    return at < 0 ? Infinity : at > 0 ? 2 : text.length > word.length ? 1 : 0;
  });
  return Math.min(...distances);
}

/** Of two words, one must fit each end; the direction that was typed comes first. */
function linkDistance(words: string[], { from, to }: Link): number {
  const start = [from?.node, from?.names.node, portName(from, 'egressInterface')];
  const end = [to.node, to.names.node, portName(to, 'ingressInterface')];
  const [first = '', second = first, ...rest] = words;
  const fits = (a: typeof start, b: typeof end) => distance(first, a) + distance(second, words.length > 1 ? b : a);
  const further = rest.reduce((sum, word) => sum + distance(word, [...start, ...end]), 0);
  // "amsterdam et-0/0/3" names one end and its port.
  return further + Math.min(fits(start, end), fits(end, start) + 0.5, fits(start, start) + 1);
}

type Ranked = [distance: number, suggestion: Suggestion];

function best(candidates: Ranked[]): Ranked[] {
  const fitting = candidates.filter(([away]) => away < Infinity).sort(([a], [b]) => a - b);
  const key = ([, { title, detail }]: Ranked) => `${title} ${detail}`;
  return [...new Map(fitting.map((ranked) => [key(ranked), ranked])).values()].slice(0, PER_KIND);
}

function customersLike(word: string, named: Matches['customers'], measured: DelayRow[]): Ranked[] {
  const suggest = (title: string, filters: string[], who: string): Ranked => {
    const values = filters.map((filter) => customerName({ filter }));
    const detail = values.filter((value) => value !== title).join(', ');
    const texts = [title, ...filters.map((filter) => filter.replace(/^\w+=/, ''))];
    return [distance(word, texts), { kind: 'Customer', title, detail, to: toCustomer(who) }];
  };
  const seen = measured.flatMap(({ key, names }) =>
    Object.entries(key)
      .filter(([dimension, value]) => value !== null && !named.some(({ name }) => name === names[dimension]))
      .map(([dimension, value]) => ({ filter: `${dimension}=${filterText(value)}`, name: names[dimension] })),
  );
  return best([
    ...named.map(({ name, filters }) => suggest(name, filters, name)),
    ...seen.map((customer) => suggest(customerName(customer), [customer.filter], customer.filter)),
  ]);
}

/** The closest matches first. A text that reads as an address or a community is offered even if nothing matches. */
export function suggestionsFor(typed: string, named: Pick<Matches, 'customers' | 'nodes'>, measured: Measured) {
  const word = typed.toLowerCase();
  const customers = customersLike(word, named.customers, measured.customers);
  const nodes = [...measured.nodes, ...named.nodes].map((node): Ranked => {
    const [title, detail] = [nodeName(node), node.names.node ? node.node : ''];
    const to = { ...toNode(node.node), ...withoutFilters() };
    return [distance(word, [title, node.node]), { kind: 'Node', title, detail, to }];
  });
  const words = word.split(BETWEEN_ENDS).filter(Boolean);
  const links = measured.links.map((link): Ranked => {
    const to = { ...toLink(link.id), ...withoutFilters() };
    return [3 + linkDistance(words, link), { kind: 'Link', title: linkName(link), detail: portsOf(link), to }];
  });
  const literal: Ranked[] = [];
  if (ADDRESS.test(typed)) {
    literal.push([0.5, { kind: 'Address', title: typed, detail: 'traffic to and from it', to: toCustomer(typed) }]);
  } else if (COMMUNITY_OR_FILTER.test(typed) && customers[0]?.[0] !== 0) {
    literal.push([1.5, { kind: 'Customer', title: typed, detail: '', to: toCustomer(typed) }]);
  }
  return [...customers, ...best(nodes), ...literal, ...best(links)]
    .sort(([a], [b]) => a - b)
    .map(([, suggestion]) => suggestion);
}
