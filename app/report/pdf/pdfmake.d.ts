declare module 'pdfmake/build/pdfmake.js' {
  import type { TDocumentDefinitions } from 'pdfmake/interfaces';

  const pdfmake: {
    addVirtualFileSystem(files: Record<string, string>): void;
    setUrlAccessPolicy(allow: () => boolean): void;
    localAccessPolicy: () => boolean;
    createPdf(document: TDocumentDefinitions): { getBuffer(): Promise<Uint8Array> };
  };
  export default pdfmake;
}

declare module 'pdfmake/build/vfs_fonts.js' {
  /** Base64, by file name. */
  const files: Record<string, string>;
  export default files;
}
