import { anyOf } from '../common/any-of.js';

export type DecimalMark = 'point' | 'comma';

/** What a cell says with either decimal mark: NaN where it is not a number with that mark. */
export interface Readings {
  point: number;
  comma: number;
  percent: boolean;
  /** It says its own unit, as `4%` and `950 M€` do. */
  hasUnit: boolean;
  currency: string | null;
}

const MISSING_MARKS = anyOf(String.raw`
  [-–—.:?], --+, \.\.+, n[./]?[ad]\.?, na[nt], null, none, missing, #n\/?[av]( .*)?, #na, <na>,
  \\n, k\.a\.`);
const MISSING = new RegExp(`^${MISSING_MARKS}?$`, 'i');
/** The letters of `US$` and `HK$` name a country, but those of `M€` and `K$` are a magnitude. */
const CURRENCY = new RegExp(
  anyOf(String.raw`
    (?<![A-Za-z])(?!(?:[KMBT]|M[MN]|BN)\p{Sc})[A-Z]{1,2}\p{Sc}, \p{Sc}, USD, EUR, GB[PpX], JPY, CHF,
    CAD, AUD, CNY, HKD, SGD, INR, SEK, NOK, DKK, PLN, BRL, MXN, ZAR, KRW, Rs\.?, kr\.?, zł, 円, 元`),
  'u',
);
/** What may follow a number, and the power of ten that it stands for. */
const SUFFIXES: [RegExp, number][] = [
  [/^%$/, -2],
  [/^(k|tsd\.?|thousands?)$/i, 3],
  [/^(lakhs?|lacs?)$/i, 5],
  [/^(cr\.?|crores?)$/i, 7],
  [/^(m|m[mn]|mln|mio\.?|millions?)$/i, 6],
  [/^(b|bn|bln|mrd\.?|mds?|billions?)$/i, 9],
  [/^(T|[Tt]r?n|[Tt]rillions?)$/, 12],
];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Whether the text is one of the usual ways to write that there is no value. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/**
 * Bare digits with at most a minus and the given mark, as nearly every cell is. NaN for anything
 * else.
 */
export function parsePlainNumber(text: string, markCode: number): number {
  const negative = text.charCodeAt(0) === 45;
  let mantissa = 0;
  let digits = 0;
  let beforeMark = -1;

  for (let i = negative ? 1 : 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) {
      mantissa = mantissa * 10 + (code - 48);
      digits++;
    } else if (code === markCode && beforeMark < 0) beforeMark = digits;
    else return Number.NaN;
  }

  if (digits === 0 || digits > 300) return Number.NaN;
  if (digits > 15) return Number(text.replace(',', '.'));

  // Both are exact in a double, so the quotient is correctly rounded (Clinger 1990).
  const value = beforeMark < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - beforeMark];
  return negative ? -value : value;
}

/** Groups are of three digits, or of two and a last of three as in India. */
const WITH_POINT =
  /^([1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const WITH_COMMA = /^([1-9]\d{0,2}(?:[. ']\d{3})+|\d*)(?:,(\d+))?(?:e([+-]?\d{1,3}))?$/i;

function reading(pattern: RegExp, text: string, power: number): number {
  const match = pattern.exec(text);
  if (!match) return Number.NaN;

  const [, whole, fraction = '', exponent = 0] = match;
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) + power}`);
  return Number.isFinite(value) ? value : Number.NaN;
}

/**
 * Removes what spreadsheets put around a value to keep it as text, and makes spaces, digits and
 * dashes plain.
 */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u200b-\u200f]/g, '')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/[−–‑‐]/g, '-')
    .replaceAll('’', "'");
}

/**
 * Reads a number as people write it: with separators, a currency, a percent sign, or brackets for a
 * minus.
 */
export function readingsOf(text: string): Readings {
  const currency = CURRENCY.exec(text)?.[0] ?? null;
  // TEUR is thousands of euros. T€ is that in German and trillions in English, so it is refused.
  const isUnreadable = text.length > 400 || text.includes('T€');
  const bare = isUnreadable
    ? ''
    : text
        .replace(/T(?=EUR|CHF)/, 'k')
        .replace(CURRENCY, '')
        .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(bare);

  const unsigned = (
    negative ? (negative[1] ?? negative[2] ?? negative[3]) : bare.replace(/^\+/, '')
  ).trim();

  const suffix = /(%|[a-z]+\.?)$/i.exec(unsigned)?.[0] ?? '';
  const digits = unsigned.slice(0, unsigned.length - suffix.length).trim();
  const sign = negative ? -1 : 1;
  const power = suffix === '' ? 0 : SUFFIXES.find(([pattern]) => pattern.test(suffix))?.[1];

  return {
    point: power === undefined ? Number.NaN : sign * reading(WITH_POINT, digits, power),
    comma: power === undefined ? Number.NaN : sign * reading(WITH_COMMA, digits, power),
    percent: suffix === '%',
    hasUnit: suffix !== '',
    currency,
  };
}

export function looksLikeNumber(text: string): boolean {
  const { point, comma } = readingsOf(plainText(text));
  return !Number.isNaN(point) || !Number.isNaN(comma);
}

/** The decimal mark that the texts show, if some can be read in one way only and they all agree. */
export function markShownBy(texts: string[]): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    const { point, comma } = readingsOf(plainText(text));
    if (Number.isNaN(point) !== Number.isNaN(comma))
      marks.add(Number.isNaN(comma) ? 'point' : 'comma');
  }

  return marks.size === 1 ? [...marks][0] : undefined;
}
