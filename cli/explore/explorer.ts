import type { ColumnValues, Preview } from '../../shared/pipeline/preview/preview.js';
import type { LocalJob } from '../runner/messages.js';
import { onThread } from '../runner/threads.js';
import { queryOf, withChoices } from './choices.js';
import type { DroppedFiles } from './dropped-files.js';
import { Inquiry, type Finished } from './inquiry.js';
import type { Setting } from './protocol.js';

/** So many earlier results stay, for Back. */
const MOST_KEPT = 10;

/** Answers the page's choices about the files that the command or the page gave. */
export class Explorer {
  /** By their jobs, with the one that was last asked for last. */
  private readonly inquiries = new Map<string, Inquiry>();
  private started = 0;

  constructor(
    private readonly given: LocalJob,
    private readonly scratch: string,
    readonly dropped?: DroppedFiles,
  ) {}

  get setting(): Setting {
    const { inputs, options } = this.jobOf(queryOf(this.given.options));
    // The page takes an empty query to mean this one, so `cell` keeps every other from being empty.
    const query = queryOf({ cell: 'auto', ...options });
    return {
      inputs,
      zones: options.zones,
      streets: options.streets,
      query,
      mostDroppedBytes: this.dropped?.mostBytes,
    };
  }

  /** The command's own inquiry, whose results go to `out`. */
  open(out?: string): Inquiry {
    return this.start(this.keyOf(this.setting.query), { ...this.given, ownCache: this.cache }, out);
  }

  /** Cancels whatever else is under way. */
  ask(query: string): Inquiry {
    const key = this.keyOf(query);
    const known = this.inquiries.get(key);
    for (const other of this.inquiries.values()) if (other !== known) other.cancel();
    if (!known?.isOfUse) return this.start(key, this.jobOf(query));
    this.inquiries.delete(key);
    this.inquiries.set(key, known);
    return known;
  }

  look(query: string, column: string | undefined, signal: AbortSignal): Promise<Preview | ColumnValues> {
    return onThread({ lookAt: this.jobOf(query), column }, { signal });
  }

  named(name: string): Finished | undefined {
    return [...this.inquiries.values()]
      .flatMap(({ finished }) => finished)
      .find((each) => each.name === name);
  }

  /** Of what was last asked for, once nothing more will come of it. */
  async current(): Promise<Finished | undefined> {
    const inquiry = [...this.inquiries.values()].at(-1);
    await inquiry?.ended;
    return inquiry?.finished.at(-1);
  }

  private get cache(): string {
    return `${this.scratch}/cache`;
  }

  private keyOf(query: string): string {
    const sorted = new URLSearchParams(query);
    sorted.sort();
    return `${this.dropped?.version}?${sorted.toString()}`;
  }

  private jobOf(query: string): LocalJob {
    const { inputs, zones = this.given.options.zones } = this.dropped ?? { inputs: this.given.inputs };
    // Alerts follow an earlier run of the command's own options.
    const options = withChoices({ ...this.given.options, zones, since: undefined }, query);
    return { inputs, options, program: this.given.program, ownCache: this.cache };
  }

  private start(key: string, job: LocalJob, out?: string): Inquiry {
    const name = String(++this.started);
    const inquiry = new Inquiry(job, { scratch: this.scratch, name, out });
    this.forget(key);
    this.inquiries.set(key, inquiry);
    for (const old of [...this.inquiries.keys()].slice(0, -MOST_KEPT)) this.forget(old);
    return inquiry;
  }

  private forget(key: string): void {
    void this.inquiries.get(key)?.discard();
    this.inquiries.delete(key);
  }
}
