// The report as CSV, in microseconds and UTC.
import type { Report } from '../api/types';
import { filtersText } from '../state/pages';
import { csvOf } from '../text/csv';
import { nodeName } from '../text/names';
import { millisOf } from '../text/times';

export const summaryCsv = ({ from, to, objectives }: Report): string =>
  csvOf(
    [
      'objective',
      'traffic',
      'customer',
      'figure',
      'limitMicros',
      'from',
      'to',
      'intervalMillis',
      'intervals',
      'measuredIntervals',
      'metIntervals',
      'metShare',
      'breaches',
      'truncated',
      'problem',
    ],
    objectives.map((objective) => ({
      ...objective,
      from,
      to,
      objective: objective.name,
      traffic: filtersText(objective.filters),
      customer: Object.values(objective.names).join(', '),
      breaches: objective.breaches.length,
    })),
  );

export const breachesCsv = ({ objectives }: Report): string =>
  csvOf(
    [
      'objective',
      'limitMicros',
      'from',
      'to',
      'seconds',
      'worstMicros',
      'hopFrom',
      'hopTo',
      'hopBeforeMicros',
      'hopMicros',
    ],
    objectives.flatMap(({ name, limitMicros, breaches }) =>
      breaches.map(({ link, ...breach }) => ({
        ...breach,
        objective: name,
        limitMicros,
        seconds: millisOf(breach) / 1000,
        hopFrom: link?.from && nodeName(link.from),
        hopTo: link && nodeName(link.to),
        hopBeforeMicros: link?.beforeMicros,
        hopMicros: link?.afterMicros,
      })),
    ),
  );
