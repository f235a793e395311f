const AS_TABLE = 'import the data as CSV or XLSX';

/** What people pick by mistake, by its first bytes. */
/* eslint-disable no-control-regex -- signatures are binary */
const OTHER_TYPES: [signature: RegExp, advice: string][] = [
  [/^%PDF/, `a PDF, not a table: ${AS_TABLE}`],
  [/^(\x89PNG|\xff\xd8\xff)/, `a picture, not a table: ${AS_TABLE}`],
  [/^SQLite format/, 'a workspace or other database, not a table: open a workspace instead of importing it'],
  [
    /^(\x1f\x8b|7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ)/,
    'an archive other than ZIP, or a file saved by R: unpack it and import its files, or use write.csv in R',
  ],
  [
    /^(<stata_dta>|[\x66-\x73][\x00-\x02]\x01\x00)/,
    'a Stata file: in Stata, use "export delimited" to save it as CSV',
  ],
  [/^\$FL[23]/, 'an SPSS file: in SPSS, save it as CSV or XLSX'],
  [/^(\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*)/, 'a SAS file: in SAS, use PROC EXPORT to save it as CSV'],
  [/^(RD[AX][23]\n|X\n\x00\x00\x00)/, 'an R file: in R, use write.csv to save it as CSV'],
  [/^MATLAB \d/, 'a MATLAB file: in MATLAB, use writetable to save it as CSV'],
  [/^(PAR1\x15|ARROW1\x00)/, 'a Parquet or Arrow file: save it as CSV from the program that made it'],
  [/^\x00\x01\x00\x00Standard/, 'an Access database: in Access, export the table as CSV or XLSX'],
];

/** What a file is and what to do with it, where that is not to import it. */
export function otherTypeOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 32);
  return OTHER_TYPES.find(([signature]) => signature.test(start))?.[1];
}
