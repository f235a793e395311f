/** Large US financial firms, living and failed, by the tickers that data sets use for them. */
const US_FINANCIALS = new Map(
  Object.entries({
    AFL: 'Aflac',
    AIG: 'AIG',
    ALL: 'Allstate',
    ALLY: 'Ally Financial',
    AMP: 'Ameriprise',
    AXP: 'American Express',
    BAC: 'Bank of America',
    BBT: 'BB&T',
    BK: 'BNY Mellon',
    BLK: 'BlackRock',
    BRK: 'Berkshire Hathaway',
    BSC: 'Bear Stearns',
    C: 'Citigroup',
    CB: 'Chubb',
    CFC: 'Countrywide',
    CFG: 'Citizens Financial',
    CIT: 'CIT Group',
    CMA: 'Comerica',
    COF: 'Capital One',
    DFS: 'Discover',
    FITB: 'Fifth Third',
    FMCC: 'Freddie Mac',
    FNM: 'Fannie Mae',
    FNMA: 'Fannie Mae',
    FRC: 'First Republic',
    FRE: 'Freddie Mac',
    GNW: 'Genworth',
    GS: 'Goldman Sachs',
    HBAN: 'Huntington',
    HIG: 'The Hartford',
    JPM: 'JPMorgan Chase',
    KEY: 'KeyCorp',
    LEH: 'Lehman Brothers',
    LNC: 'Lincoln National',
    MER: 'Merrill Lynch',
    MET: 'MetLife',
    MS: 'Morgan Stanley',
    MTB: 'M&T Bank',
    NCC: 'National City',
    NTRS: 'Northern Trust',
    PFG: 'Principal Financial',
    PGR: 'Progressive',
    PNC: 'PNC',
    PRU: 'Prudential Financial',
    RF: 'Regions Financial',
    SBNY: 'Signature Bank',
    SCHW: 'Charles Schwab',
    SIVB: 'SVB Financial',
    STI: 'SunTrust',
    STT: 'State Street',
    SYF: 'Synchrony',
    TFC: 'Truist',
    TRV: 'Travelers',
    USB: 'U.S. Bancorp',
    WB: 'Wachovia',
    WFC: 'Wells Fargo',
    ZION: 'Zions',
  }),
);

/** A bank called C may be anyone's third bank. Among this many of these tickers, it is Citigroup. */
const FEWEST_MATCHES = 5;
const LEAST_SHARE = 0.75;

/**
 * Names for keys that have none, if together they are plainly the tickers of US financial firms.
 * The ticker stays in the name, so that a reader can see what it rests on.
 */
export function namesForTickers(unnamed: string[]): Map<string, string> {
  const known = unnamed.filter((key) => US_FINANCIALS.has(key));
  if (known.length < FEWEST_MATCHES || known.length < LEAST_SHARE * unnamed.length) return new Map();
  return new Map(
    known.map((key) => [key, US_FINANCIALS.get(key) === key ? key : `${US_FINANCIALS.get(key)} (${key})`]),
  );
}
