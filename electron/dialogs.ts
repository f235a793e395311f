import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';

function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    // Documents may be redirected to a share that is offline.
    return homedir();
  }
}

/**
 * The system's file dialogs. From Electron 43, one that is given no folder starts in Downloads every
 * time. These start where the user last picked a file, or else beside the workspace.
 */
export class FileDialogs {
  workspace: string | undefined;
  readonly #window: BrowserWindow;
  #lastPicked: string | undefined;

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  /** Undefined if the user cancelled. */
  async open(filter: FileFilter): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.#folder(),
      properties: ['openFile'],
      filters: [filter],
    });
    return this.#remember(filePaths[0]);
  }

  /** Undefined if the user cancelled. */
  async save(name: string, filter: FileFilter): Promise<string | undefined> {
    const { filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder(), name),
      filters: [filter],
    });
    return this.#remember(filePath);
  }

  #folder(): string {
    const neighbour = this.#lastPicked ?? this.workspace;
    return neighbour ? dirname(neighbour) : documentsFolder();
  }

  #remember(picked: string | undefined): string | undefined {
    if (!picked) return undefined;
    this.#lastPicked = picked;
    return picked;
  }
}
