import type { Change, Filters } from '../api/types';
import { filterText, heading } from './names';
import { count } from './units';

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

const NAMED = 3;

/** The first few customers of a change, and how many more it has. */
export function customersText(change: Change): string {
  const [, customers = []] = affectedBy(change)[0] ?? [];
  const names = [...new Set(customers.map(customerName))];
  const more = Math.max(0, names.length - NAMED) + change.traffic.moreCustomers;
  return names.length ? names.slice(0, NAMED).join(', ') + (more ? ` and ${count(more)} more` : '') : '';
}

const sharesOf = ({ traffic }: Change) =>
  Object.entries({
    community: traffic.communities,
    vrf: traffic.vrfs,
    destination: traffic.prefixes,
    application: traffic.applications,
  });

/** A filter for the customers that customersText names. */
export function customersFilter(change: Change): Filters | undefined {
  const [dimension, shares = []] = sharesOf(change).find(([, found]) => found.length) ?? [];
  const values = shares.slice(0, NAMED).map(({ value }) => filterText(value));
  return dimension ? { [dimension]: values.join(',') } : undefined;
}

/** Whether a change still affects a customer, given as a filter like vrf=blue. A clock fault delays nobody. */
export const isFeltBy = (change: Change, filter: string): boolean =>
  !change.end &&
  change.kind !== 'clock' &&
  sharesOf(change).some(([dimension, shares]) =>
    shares.some(({ value }) => filter === `${dimension}=${filterText(value)}`),
  );
