const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const DIGITS_OF_A_DOUBLE = 15;

/** Like JSON.parse, but a number that a double might not hold stays a string of its digits. */
export function parseExactly(text: string): unknown {
  return JSON.parse(
    text.replace(TOKEN, (token) =>
      token.startsWith('"') || token.replace(/\D/g, '').length <= DIGITS_OF_A_DOUBLE ? token : `"${token}"`,
    ),
  );
}
