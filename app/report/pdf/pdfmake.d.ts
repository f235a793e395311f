declare module 'pdfmake/build/vfs_fonts.js' {
  /** Base64, by file name. */
  const files: Record<string, string>;
  export default files;
}
