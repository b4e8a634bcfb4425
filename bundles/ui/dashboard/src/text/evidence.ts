import type { Evidence } from '../api/types';

/** How a link is known: in a word, and in a sentence. */
export const EVIDENCE: Record<Evidence, [string, string]> = {
  inventory: ['inventory', "OpenNMS's inventory has the link."],
  file: ['the file of links', 'The file of links lists it.'],
  nextHop: ['next hop', 'One node reports the other as its next hop.'],
  ttl: ['TTL', 'The TTL of the same traffic falls by one between the nodes.'],
  segmentsLeft: ['SRv6 header', 'The same traffic has one SRv6 segment fewer left at the second node.'],
  trace: ['IOAM trace', 'IOAM traces name the nodes one after the other.'],
  flows: ['shared flows', 'Both nodes report the same flows.'],
  packetCounts: ['packet counts', 'The packets that leave one interface and enter the other agree over time.'],
};
