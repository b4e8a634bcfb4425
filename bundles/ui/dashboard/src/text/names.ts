import type { Ends, Hop, Keyed, Station, Value } from '../api/types';

const ACRONYMS = /\b(mpls|vrf|dscp|ttl|id|tcp|udp|tls)\b/g;

/** Turns a key like egressInterface into a heading. */
export function heading(key: string): string {
  const words = key
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(ACRONYMS, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A value's name, or else the value. */
export function valueName(row: Keyed, dimension: string): string {
  return row.names[dimension] ?? [row.key[dimension] ?? '(none)'].flat().join(', ');
}

export const groupName = (row: Keyed): string =>
  Object.keys(row.key)
    .map((dimension) => valueName(row, dimension))
    .join(' · ') || 'All records';

/** The filter that selects exactly this value. */
export function filterText(value: Value | string[] | undefined): string {
  if (value == null) return 'null';
  return /,|^null$|^\s|\s$|^$/i.test(String(value)) ? `"${value}"` : String(value);
}

export const nodeName = (station: Station): string => station.names.node ?? station.node;

export function portName(station: Station | null, side: 'ingressInterface' | 'egressInterface'): string | undefined {
  return station?.names[side] ?? (station?.[side] == null ? undefined : `ifIndex ${station[side]}`);
}

export const linkName = ({ from, to }: Pick<Ends, 'from' | 'to'>): string =>
  from ? `${nodeName(from)} → ${nodeName(to)}` : `Up to ${nodeName(to)}`;

export const routeName = (hops: Hop[]): string => hops.map(nodeName).join(' → ');

/** How the address names a link. */
export const linkKey = ({ from, to }: Pick<Ends, 'from' | 'to'>): string => `${from?.node ?? ''},${to.node}`;
