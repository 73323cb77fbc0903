/** Values that know who read them, so that only what a change touches is computed and drawn again. */

interface Source {
  get(): unknown;
}

type Readings = Map<Source, unknown>;

export interface Cell<T> {
  get(): T;
  set(value: T): void;
}

export class Reactor {
  private readings: Readings | null = null;
  private readonly effects = new Set<() => void>();
  private frame = 0;

  constructor(private readonly onError: (error: unknown) => void) {}

  cell<T>(initial: T): Cell<T> {
    let value = initial;
    const cell: Cell<T> = {
      get: () => {
        this.readings?.set(cell, value);
        return value;
      },
      set: (next) => {
        if (next === value) return;
        value = next;
        this.frame ||= requestAnimationFrame(() => this.flush());
      },
    };
    return cell;
  }

  /** Computed when asked for, and again only after something that it read has changed. */
  computed<T>(compute: () => T): () => T {
    let value: T;
    let read: Readings | null = null;
    const source = {
      get: (): T => {
        if (!read || this.hasChanged(read)) {
          const fresh: Readings = new Map();
          value = this.recording(fresh, compute);
          read = fresh;
        }
        this.readings?.set(source, value);
        return value;
      },
    };
    return source.get;
  }

  /** Runs now, and at most once a frame after something that it read has changed. */
  effect(run: () => void): () => void {
    let read: Readings | null = null;
    const check = () => {
      try {
        if (read && !this.hasChanged(read)) return;
        read = new Map();
        this.recording(read, run);
      } catch (error) {
        this.onError(error);
      }
    };
    this.effects.add(check);
    check();
    return () => this.effects.delete(check);
  }

  untracked<T>(read: () => T): T {
    return this.recording(null, read);
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.effects.clear();
  }

  private flush(): void {
    this.frame = 0;
    for (const check of this.effects) check();
  }

  private hasChanged(read: Readings): boolean {
    return this.untracked(() => {
      for (const [source, value] of read) if (!Object.is(source.get(), value)) return true;
      return false;
    });
  }

  private recording<T>(readings: Readings | null, run: () => T): T {
    const outer = this.readings;
    this.readings = readings;
    try {
      return run();
    } finally {
      this.readings = outer;
    }
  }
}

/** Everything that one part of the page has started, to be stopped together. */
export class Scope {
  private readonly cleanups: (() => void)[] = [];

  constructor(readonly reactor: Reactor) {}

  effect(run: () => void): void {
    this.defer(this.reactor.effect(run));
  }

  defer(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  dispose(): void {
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
  }
}
