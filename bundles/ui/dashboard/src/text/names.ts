import type { Ends, Hop, Keyed, Endpoint, NetworkNode, Value } from '../api/types';
import { delay } from './units';

const ACRONYMS = /\b(bgp|ioam|ipfix|mpls|vrf|dscp|ttl|id|tcp|udp|tls)\b/g;

/** Turns a key like egressInterface into a heading. */
export function heading(key: string): string {
  const words = key
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace('opennms', 'OpenNMS');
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
export function filterText(value: Value | undefined): string {
  if (value == null) return 'null';
  return /,|^null$|^\s|\s$|^$/i.test(String(value)) ? `"${value}"` : String(value);
}

export const nodeName = (endpoint: Endpoint): string => endpoint.names.node ?? endpoint.node;

type Port = 'ingressInterface' | 'egressInterface' | 'egressPhysicalInterface';

export function portName(end: Omit<Endpoint, 'node'> | null, port: Port): string | undefined {
  return end?.[port] == null ? undefined : (end.names[port] ?? `interface ${end[port]}`);
}

export const shortPortName = (end: Endpoint | null, port: Port) =>
  end?.[port] == null ? undefined : (end.names[port] ?? `#${end[port]}`);

export const portsOf = ({ from, to }: Ends): string =>
  [
    ['out', shortPortName(from, 'egressInterface')],
    ['in', shortPortName(to, 'ingressInterface')],
  ]
    .filter(([, port]) => port)
    .map((words) => words.join(' '))
    .join(', ');

export function clockOffset({ clockOffsetMicros: offset }: NetworkNode): string {
  if (offset == null) return 'offset not known';
  return Math.abs(offset) < 0.5 ? 'no offset' : `${delay(Math.abs(offset))} ${offset > 0 ? 'ahead' : 'behind'}`;
}

export const linkName = ({ from, to }: Ends): string =>
  from ? `${nodeName(from)} → ${nodeName(to)}` : `Up to ${nodeName(to)}`;

export const routeName = (hops: Hop[]): string => hops.map(nodeName).join(' → ');

/** How the address names a link. */
export const linkKey = ({ from, to }: Ends): string => `${from?.node ?? ''},${to.node}`;
