/** A script that the build puts beside the page, whose default export is an `About`. The page may fetch nothing. */
export const ABOUT_SCRIPT = 'about.js';

/** Libraries or fonts that have the same notice. */
export interface NoticeGroup {
  names: string[];
  /** An SPDX expression. */
  licence: string;
  notice: string;
}

export interface TextFile {
  name: string;
  text: string;
}

/** What the build found to be bundled. */
export interface About {
  groups: NoticeGroup[];
  notices: TextFile;
  billOfMaterials: TextFile;
}
