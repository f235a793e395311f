/** What the menus, and the main process itself, ask of the page. */
export type Command =
  'import' | 'sample' | 'about' | 'engine-restarted' | `go:${string}` | `problem:${string}`;

/** All that the page can ask of the desktop. No call takes a path: the user picks each in a dialog. */
export interface DesktopBridge {
  /** Asks for a port to the engine, which arrives as a window message named `PORT_MESSAGE`. */
  connect(): void;
  /** False if the user cancelled. */
  saveFile(name: string, bytes: Uint8Array): Promise<boolean>;
  openWorkspace(): Promise<void>;
  newWorkspace(): Promise<void>;
  onCommand(listener: (command: Command) => void): void;
}

export const PORT_MESSAGE = 'plimsoll:engine-port';
