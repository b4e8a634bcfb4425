import type { Change, Filters } from '../api/types';
import { filterText, heading } from './names';

export interface Customer {
  /** What explain takes, like community=64500:100. */
  filter: string;
  name?: string | null;
}

/** Communities and prefixes need no heading to be understood. */
const SELF_EVIDENT = /^(community|extendedCommunity|largeCommunity|destination)$/;

/** The name, or else the filter in words. */
export function customerName({ filter, name }: Customer): string {
  return (
    name ??
    filter.replace(/(^| )(\w+)=/g, (_, space: string, dimension: string) => {
      const separator = space && ', ';
      return SELF_EVIDENT.test(dimension) && !space ? '' : `${separator}${heading(dimension)} `;
    })
  );
}

/** The traffic of an objective, in words. */
export const trafficName = (filters: Filters, names: Filters = {}): string =>
  Object.entries(filters)
    .map(([dimension, value]) =>
      names[dimension] ? `${names[dimension]} (${value})` : `${heading(dimension)} ${value}`,
    )
    .join(', ') || 'All traffic';

/** Whom a change touched, by each way to tell customers apart that its traffic has. */
export function affectedBy({ traffic }: Change): [title: string, customers: Customer[]][] {
  const kinds = [
    ['Communities', '', traffic.communities],
    ['VRFs', 'vrf=', traffic.vrfs],
    ['Prefixes', '', traffic.prefixes],
    ['Applications', 'application=', traffic.applications],
  ] as const;
  return kinds
    .filter(([, , shares]) => shares.length)
    .map(([title, key, shares]) => [
      title,
      shares.map(({ value, name }) => ({ filter: key + filterText(value), name: name ?? value })),
    ]);
}
