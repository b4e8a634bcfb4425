import type { DelayRecord, DelayRow } from '../api/types';

type Cell = string | number | boolean | null | undefined;

/** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
function cell(value: Cell): string {
  const text = String(value ?? '');
  const safe = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
  // Some locales split at semicolons.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvOf<const Column extends string>(columns: Column[], rows: Record<NoInfer<Column>, Cell>[]): string {
  return [columns, ...rows.map((row) => columns.map((column) => row[column]))]
    .map((line) => line.map(cell).join(',') + '\r\n')
    .join('');
}

/** The reply's own figures, in microseconds and UTC, with a column for each field that any row has. */
export function toCsv(rows: (DelayRow | DelayRecord)[]): string {
  const flat = rows.map(({ time, key, names, ...rest }): Record<string, Cell> => {
    const { context, ...figures } = { context: {}, ...rest };
    const values = Object.entries(key).flatMap(([dimension, value]) => [
      [dimension, Array.isArray(value) ? value.join(' ') : value],
      [`${dimension}Name`, names[dimension]],
    ]);
    return { time, ...Object.fromEntries(values), ...figures, ...context };
  });
  const columns = [...new Set(flat.flatMap(Object.keys))].filter((column) =>
    flat.some((row) => row[column] !== undefined),
  );
  return csvOf(columns, flat);
}

export function download(name: string, csv: string): void {
  const link = document.createElement('a');
  // The byte order mark makes spreadsheets read UTF-8.
  link.href = URL.createObjectURL(new Blob(['\ufeff', csv], { type: 'text/csv' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
