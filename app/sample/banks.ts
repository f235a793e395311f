/** An invented bank. Sizes are total assets at the start, in billions. */
export interface SampleBank {
  key: string;
  name: string;
  group: string;
  assets: number;
  /** Book assets over book equity, in calm times. */
  leverage: number;
  beta: number;
  /** Risk-weighted assets over total assets. */
  riskDensity: number;
  /** An unlisted bank has filings, and no prices. */
  fate?: 'fails' | 'lists late' | 'unlisted';
}

type Line = [
  key: string,
  name: string,
  assets: number,
  leverage: number,
  beta: number,
  riskDensity: number,
  fate?: SampleBank['fate'],
];

const GROUPS: Record<string, Line[]> = {
  'Universal banks': [
    ['ALDM', 'Aldermarsh Group', 980, 17, 1.35, 0.42],
    ['CRVN', 'Corvane Bank', 840, 14, 1.2, 0.5],
    ['HLWK', 'Hallowick Financial', 690, 12, 1.05, 0.58],
    ['TSRL', 'Tessarel Bancorp', 560, 19, 1.45, 0.4],
    ['WNTR', 'Winterholm Bank', 430, 11, 0.95, 0.62],
  ],
  'Investment banks': [
    ['BRKQ', 'Brackenquay Securities', 390, 29, 1.8, 0.26, 'fails'],
    ['OSTV', 'Ostrevane Capital', 460, 24, 1.6, 0.3],
    ['QLMR', 'Quillmere Markets', 310, 21, 1.5, 0.34],
    ['VNTL', 'Vantrell Partners', 170, 18, 1.4, 0.38],
  ],
  'Regional banks': [
    ['DNMW', 'Dunmarrow Savings', 140, 10, 0.8, 0.7],
    ['ELVS', 'Elverstoke Bank', 120, 9, 0.75, 0.74],
    ['FNWR', 'Fenwarren Trust', 95, 12, 1.0, 0.68],
    ['GLDW', 'Gladewater Union', 82, 13, 1.1, 0.72],
    ['IVLD', 'Iveldale Bank', 64, 9, 0.7, 0.66],
    ['JNPF', 'Juniperford Bank', 48, 11, 0.9, 0.7],
    ['KSTM', 'Kestrelmoor Direct', 26, 14, 1.25, 0.55, 'lists late'],
    ['LRKW', 'Larkenwold Mutual', 38, 15, 0.6, 0.5, 'unlisted'],
  ],
  'Mortgage lenders': [
    ['MRWH', 'Marrowhithe Home Loans', 350, 27, 1.3, 0.3],
    ['NTHC', 'Nethercombe Mortgage', 210, 23, 1.15, 0.33],
    ['PLGV', 'Pellgrove Building Society', 55, 20, 0.6, 0.58, 'unlisted'],
  ],
  Insurers: [
    ['RVSC', 'Ravenscray Life', 380, 16, 1.25, 0.3],
    ['SLTN', 'Saltenby Assurance', 260, 12, 1.0, 0.34],
    ['THRL', 'Thornlow Re', 130, 5, 0.6, 0.55],
    ['UMBF', 'Umberfell General', 90, 6, 0.65, 0.5],
    ['YRWD', 'Yarrowdene Pensions', 170, 18, 1.1, 0.26],
  ],
};

/** How many times more volatile the rate shock makes the banks that hold long, fixed-rate assets. */
export const RATE_SENSITIVITY: Record<string, number> = { MRWH: 3, NTHC: 3.4, RVSC: 2.7 };

export const SAMPLE_BANKS: SampleBank[] = Object.entries(GROUPS).flatMap(([group, lines]) =>
  lines.map(([key, name, assets, leverage, beta, riskDensity, fate]) => ({
    key,
    name,
    group,
    assets,
    leverage,
    beta,
    riskDensity,
    fate,
  })),
);
