import type { ReportData } from '../../shared/output/report/data.js';
import type { Position } from '../../shared/space/geometry.js';
import type { FlareRecord, PlaceRecord } from '../../shared/statistics/record-types.js';
import { coordinates } from '../format.js';
import { Cells } from './cells.js';
import { Flares } from './flares.js';
import { project } from './shapes.js';
import { Zones } from './zones.js';

export class Report {
  readonly cells?: Cells;
  readonly flares?: Flares;
  readonly zones?: Zones;

  constructor(readonly data: ReportData) {
    this.cells = data.cells && new Cells(data.cells);
    this.flares = data.flares && new Flares(data.flares);
    this.zones = data.zones && new Zones(data.zones);
  }

  coordinatesOf(position: Position): string {
    return coordinates(position, this.cells?.decimals ?? 3);
  }

  /** Undefined where nothing gives it a name. */
  nameOf({ zone }: PlaceRecord): string | undefined {
    return asName(zone);
  }

  titleOf(place: PlaceRecord): string {
    return this.nameOf(place) ?? this.coordinatesOf([place.lon, place.lat]);
  }

  titleOfFlare({ name, lon, lat }: FlareRecord): string {
    return asName(name) ?? this.coordinatesOf([lon, lat]);
  }

  nameAt(position: Position): string | undefined {
    return asName(this.zones?.data.listed[this.zones.at(project(...position))]?.zone);
  }
}

/** A rectangle without a name goes by its corners, which say less than a position does. */
export function asName(zone: string | null | undefined): string | undefined {
  return zone && !/^[-+\d.e\s…]+(?:,[-+\d.e\s…]+){3}$/.test(zone) ? zone : undefined;
}
