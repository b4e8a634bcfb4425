import type { Change, Link } from '../api/types';
import { linkKey } from '../text/names';

/** A link by its id, or the busiest one between the nodes of FROM,TO. */
export const findLink = (links: Link[], named: string): Link | undefined =>
  links.find(({ id }) => id === named) ??
  links.filter((link) => linkKey(link) === named).sort((a, b) => Number(b.packets) - Number(a.packets))[0];

/** The link, and its way back if that carries traffic. */
export const directionsOf = (link: Link, links: Link[]): Link[] => [
  link,
  ...links.filter(({ id }) => id === link.reverseId),
];

/** The other links that run the same way between the same nodes. */
export const parallelTo = (link: Link, links: Link[]): Link[] =>
  links.filter((other) => other.id !== link.id && linkKey(other) === linkKey(link));

const crosses = (nodes: string[], { from, to }: Link) =>
  nodes.some((node, index) => node === from?.node && nodes[index + 1] === to.node);

/** Whether a change is blamed on the link, or moved traffic onto it or off it. */
export const concerns = (change: Change, link: Link): boolean =>
  change.link?.id === link.id || crosses(change.before, link) !== crosses(change.after, link);
