import { describe, expect, it } from 'vitest';
import { parseExactly } from '../src/api/json';
import type { DelayRow } from '../src/api/types';
import { toCsv } from '../src/text/csv';
import { lasting } from '../src/text/times';
import { customerName } from '../src/text/customers';
import { covering } from '../src/state/pages';
import { filterText } from '../src/text/names';
import { count, delay, difference, percent, tick } from '../src/text/units';

describe('units', () => {
  it.each([
    [null, '–'],
    [0, '0'],
    [0.001, '1 ns'],
    [0.9994, '999 ns'],
    [0.9996, '1.00 µs'],
    [36, '36.0 µs'],
    [9.996, '10.0 µs'],
    [999.6, '1.00 ms'],
    [20_312, '20.3 ms'],
    [-1500, '−1.50 ms'],
    [2.5e6, '2.50 s'],
    [2_147_483_648, '2147 s'],
  ])('shows %s microseconds as %s', (micros, text) => expect(delay(micros)).toBe(text));

  it('signs a difference, and has none without both figures', () => {
    expect([difference(1000, 6000), difference(6000, 1000), difference(null, 5)]).toEqual([
      '+5.00 ms',
      '−5.00 ms',
      '–',
    ]);
  });

  it('keeps close ticks apart', () => expect([tick(20_010), tick(20_020)]).toEqual(['20.01 ms', '20.02 ms']));
});

describe('exact numbers', () => {
  it('keeps every digit past 2^53', () => {
    const reply = parseExactly('{"packets": 9007199254740993, "sum": 12345678901234.567, "mean": -1.5}');
    expect(reply).toEqual({ packets: '9007199254740993', sum: '12345678901234.567', mean: -1.5 });
    expect(count('9007199254740993')).toBe('9,007,199,254,740,993');
  });

  it('leaves digits in text alone', () => {
    expect(parseExactly(String.raw`["a\\", "\" 12345678901234567890"]`)).toEqual(['a\\', '" 12345678901234567890']);
  });
});

describe('CSV', () => {
  const figures = {
    records: 1,
    packets: '18446744073709551615',
    meanMicros: 0,
    minMicros: null,
    maxMicros: null,
    sumMicros: 0,
  };
  const row = (vrf: string): DelayRow => ({ key: { vrf }, names: {}, ...figures });

  it('keeps absent apart from 0', () => {
    expect(toCsv([row('blue')])).toBe(
      'vrf,records,packets,meanMicros,minMicros,maxMicros,sumMicros\r\nblue,1,18446744073709551615,0,,,0\r\n',
    );
  });

  it.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1+A1', "'-1+A1"],
    ['@x', "'@x"],
    [' =1', "' =1"],
    ['\t1', `"'\t1"`],
    ['a;=1', '"a;=1"'],
    ['a,"b"', '"a,""b"""'],
    ['-1.5', '-1.5'],
  ])('writes %j as %j', (vrf, cell) => expect(toCsv([row(vrf)])).toContain(`\r\n${cell},1,`));
});

it('quotes a filter value that would mean something else', () => {
  expect([null, 'null', 'a,b', 'blue', 0].map(filterText)).toEqual(['null', '"null"', '"a,b"', 'blue', '0']);
});

it('never rounds a share up to 100%', () => {
  expect([1, 43_199 / 43_200, 0.58, 0, null].map(percent)).toEqual(['100%', '99.99%', '58.00%', '0.00%', '–']);
});

it('says how long something lasted', () => {
  expect([0, 59_000, 600_000, 3_725_000, 90_000_000].map(lasting)).toEqual([
    '0 s',
    '59 s',
    '10 min',
    '1 h 2 min',
    '1 d 1 h',
  ]);
});

it.each([
  ['community=64500:100', '64500:100'],
  ['destination=203.0.113.0/24', '203.0.113.0/24'],
  ['vrf=blue dscp=46', 'VRF blue, DSCP 46'],
  ['Northbank', 'Northbank'],
])('calls the customer %s %s', (filter, words) => expect(customerName({ filter })).toBe(words));

it('chooses a range that shows the time before an incident', () => {
  const now = Date.parse('2026-04-02T12:00:00Z');
  expect(covering('2026-04-02T11:30:00Z', null, now).last).toBe('1h');
  expect(covering('2026-04-02T11:05:00Z', null, now).last).toBe('6h');
  expect(covering('2026-04-02T11:00:00Z', '2026-04-02T11:50:00Z', now)).toEqual({
    last: null,
    from: '2026-04-02T10:40:00.000Z',
    to: '2026-04-02T12:00:00.000Z',
  });
});
