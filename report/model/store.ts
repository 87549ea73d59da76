import type { Layer } from '../layers/layer.js';

export interface Picked {
  kind: 'cell' | 'flare' | 'zone';
  index: number;
}

export interface State {
  layer: Layer;
  /** Absent for the whole period. */
  frame?: number;
  picked?: Picked;
}

/** What the reader has chosen. Every part of the page changes it and follows it. */
export class Store {
  private readonly watchers: ((state: State) => void)[] = [];

  constructor(public state: State) {}

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const watcher of this.watchers) watcher(this.state);
  }

  /** Calls now, and after every change. */
  watch(watcher: (state: State) => void): void {
    this.watchers.push(watcher);
    watcher(this.state);
  }
}
