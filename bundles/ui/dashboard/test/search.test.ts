import { expect, it } from 'vitest';
import type { DelayRow, Link } from '../src/api/types';
import { suggestionsFor } from '../src/search/suggestions';

const node = (number: number) => ({ node: `192.0.2.${number}`, names: { node: `core-${number}` } });
const link = (from: number, to: number) => ({ id: `${from}-${to}`, from: node(from), to: node(to) }) as unknown as Link;
const row = (key: DelayRow['key'], names = {}) => ({ key, names }) as DelayRow;

const MEASURED = {
  nodes: [10, 1, 2].map(node),
  links: [link(10, 2), link(2, 1), link(1, 2)],
  customers: [row({ community: '64500:100' }, { community: 'Bank' }), row({ vrf: 'blue' }), row({ vrf: null })],
};
const NAMED = { nodes: [node(1)], customers: [{ name: 'Bank', filters: ['community=64500:100'] }] };

const found = (text: string) => suggestionsFor(text, NAMED, MEASURED).map(({ kind, title }) => `${kind} ${title}`);

it('puts the exact node first, once, and its links after the nodes', () => {
  expect(found('Core-1').slice(0, 3)).toEqual(['Node core-1', 'Node core-10', 'Link core-1 → core-2']);
});

it.each(['core-1 core-2', 'core-1 -> core-2', 'core-1→core-2', 'core-1 to core-2', '192.0.2.1,192.0.2.2'])(
  'finds the direction that %s names',
  (text) => expect(found(text).slice(0, 2)).toEqual(['Link core-1 → core-2', 'Link core-2 → core-1']),
);

it('finds a customer once by its name or its value, and one that has no name', () => {
  expect(['ban', '64500:100', 'blu'].map(found)).toEqual([['Customer Bank'], ['Customer Bank'], ['Customer VRF blue']]);
});

it('offers an address or a community that nothing matches, and nothing for other text', () => {
  expect(['2001:db8::/32', '203.0.113.7', '64500:999', 'null'].map(found)).toEqual([
    ['Address 2001:db8::/32'],
    ['Address 203.0.113.7'],
    ['Customer 64500:999'],
    [],
  ]);
});

it("takes a node's address for the node first", () => {
  expect(found('192.0.2.2').slice(0, 2)).toEqual(['Node core-2', 'Address 192.0.2.2']);
});
