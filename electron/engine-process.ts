import { join } from 'node:path';
import { MessageChannelMain, utilityProcess, type UtilityProcess, type WebContents } from 'electron';
import type { EngineNews, EngineOrder } from './engine.ts';

/** An engine that dies this soon after starting would only die again on the same workspace. */
const EARLY_DEATH_MS = 3000;
const MOST_EARLY_DEATHS = 3;

export interface EngineListeners {
  news(news: EngineNews): void;
  restarted(): void;
  gaveUp(): void;
}

/** Keeps the utility process alive: after a crash, a new one opens the same workspace. */
export class EngineProcess {
  readonly #listeners: EngineListeners;
  #child: UtilityProcess;
  #workspace: string | undefined;
  #earlyDeaths = 0;
  #stopping = false;

  constructor(listeners: EngineListeners) {
    this.#listeners = listeners;
    this.#child = this.#start();
  }

  send(order: EngineOrder): void {
    this.#child.postMessage(order);
  }

  /** Gives the page a line of its own to the engine. */
  connect(page: WebContents): void {
    const { port1, port2 } = new MessageChannelMain();
    this.#child.postMessage({ type: 'connect' } satisfies EngineOrder, [port1]);
    page.postMessage('engine-port', null, [port2]);
  }

  stop(): void {
    this.#stopping = true;
    this.#child.kill();
  }

  #start(): UtilityProcess {
    const started = Date.now();
    const child = utilityProcess.fork(join(__dirname, 'engine.cjs'), [], { serviceName: 'Plimsoll engine' });
    child.on('message', (news: EngineNews) => {
      if (news.type === 'workspace') this.#workspace = news.path;
      this.#listeners.news(news);
    });
    child.on('exit', () => {
      if (this.#stopping) return;
      this.#earlyDeaths = Date.now() - started < EARLY_DEATH_MS ? this.#earlyDeaths + 1 : 0;
      if (this.#earlyDeaths > MOST_EARLY_DEATHS) return this.#listeners.gaveUp();
      this.#child = this.#start();
      if (this.#workspace) this.send({ type: 'open', path: this.#workspace });
      this.#listeners.restarted();
    });
    return child;
  }
}
