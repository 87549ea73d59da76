import { STREET_PARTS } from '../../shared/output/report/data.js';
import type { Layer } from '../layers/layer.js';
import { isStreetPart } from './streets.js';

/** A peak, and a hot or cold place, are seen on the layers of cells. */
export const KINDS = ['cell', 'peak', 'hot', 'cold', 'flare', 'zone', 'top', ...STREET_PARTS] as const;
export type Kind = (typeof KINDS)[number];

export interface Picked {
  kind: Kind;
  /** For all but a cell, its rank from 0. */
  index: number;
}

export interface View {
  lon: number;
  lat: number;
  zoom: number;
}

export interface State {
  layer: Layer;
  /** Absent for the whole period. */
  frame?: number;
  picked?: Picked;
  /** Absent until the map is moved: the first view is fitted to each screen. */
  view?: View;
}

export function isOn({ shows, ranks }: Layer, { kind }: Picked): boolean {
  if (kind !== 'cell' && (kind === 'top' || ranks === 'top')) return ranks === kind;
  return shows === (kind === 'flare' || kind === 'zone' || isStreetPart(kind) ? kind : 'cell');
}

type Watcher = (state: State) => void;

/** What the reader has chosen. Every part of the page changes it and follows it. */
export class Store {
  state: State;
  private readonly watchers: [Watcher, (keyof State)[]][] = [];

  constructor(readonly first: State) {
    this.state = first;
  }

  set(change: Partial<State>): void {
    const before = this.state;
    const after = (this.state = { ...before, ...change });
    for (const [watcher, parts] of this.watchers)
      if (parts.some((part) => before[part] !== after[part])) watcher(this.state);
  }

  /** What `change` leaves out goes back to how the page opens. */
  reset(change: Partial<State> = {}): void {
    this.set({ frame: undefined, picked: undefined, view: undefined, ...this.first, ...change });
  }

  /** Keeps the selection if the layer can show it. */
  show(layer: Layer, change: Partial<State> = {}): void {
    const { picked } = this.state;
    this.set({ layer, picked: picked && isOn(layer, picked) ? picked : undefined, ...change });
  }

  /** Calls now, and after every change to one of `parts`. */
  watch(watcher: Watcher, parts: (keyof State)[] = ['layer', 'frame', 'picked']): void {
    this.watchers.push([watcher, parts]);
    watcher(this.state);
  }
}
