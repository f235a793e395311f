/** The spaces in "USD 4.1 bn", "+4.1 bn" and "2015 Q1". */
const TIED = /(?<=\d) (?=(?:m|bn|tn|Q[1-4])\b)|(?<=\b[A-Z]{3}) (?=[+−]?[\d.,]+ (?:m|bn|tn)\b)/g;

/** With no-break spaces, so that no line ends inside an amount or a quarter. */
export const tied = (text: string): string => text.replace(TIED, '\u00a0');
