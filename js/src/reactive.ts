/** Values that know who read them, so that only what a change touches is computed and drawn again. */

interface Readable {
  get(): unknown;
}

/** What a computation read, each with the value that it had then. */
type Dependencies = Map<Readable, unknown>;

export interface Cell<T> {
  get(): T;
  set(value: T): void;
}

/** Makes cells, computed values and effects that depend on one another. */
export class Reactor {
  /** Those of the computation that is running, if one is. */
  private dependencies: Dependencies | null = null;
  private readonly effects = new Set<() => void>();
  private pendingFrame = 0;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Returns a value that can be set. */
  cell<T>(initial: T): Cell<T> {
    let value = initial;
    const cell: Cell<T> = {
      get: () => {
        this.dependencies?.set(cell, value);
        return value;
      },
      set: (next) => {
        if (next === value) return;
        value = next;
        this.pendingFrame ||= requestAnimationFrame(() => this.runEffects());
      },
    };
    return cell;
  }

  /** Returns a getter that computes when asked, and again only after its inputs have changed. */
  computed<T>(compute: () => T): () => T {
    let value: T;
    let inputs: Dependencies | null = null;
    const readable = {
      get: (): T => {
        if (!inputs || this.anyChanged(inputs)) {
          const newInputs: Dependencies = new Map();
          value = this.track(newInputs, compute);
          // Set last, so that a computation that threw is tried again.
          inputs = newInputs;
        }
        this.dependencies?.set(readable, value);
        return value;
      },
    };
    return readable.get;
  }

  /** Runs now, and at most once a frame after its inputs have changed. Returns how to stop it. */
  effect(run: () => void): () => void {
    let inputs: Dependencies | null = null;
    const runIfStale = () => {
      try {
        if (inputs && !this.anyChanged(inputs)) return;
        inputs = new Map();
        this.track(inputs, run);
      } catch (error) {
        this.onError(error);
      }
    };
    this.effects.add(runIfStale);
    runIfStale();
    return () => this.effects.delete(runIfStale);
  }

  /** Calls `read` without making the running computation depend on what it reads. */
  untracked<T>(read: () => T): T {
    return this.track(null, read);
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.effects.clear();
  }

  private runEffects(): void {
    this.pendingFrame = 0;
    for (const runIfStale of this.effects) runIfStale();
  }

  private anyChanged(inputs: Dependencies): boolean {
    return this.untracked(() => {
      for (const [input, valueThen] of inputs) {
        if (!Object.is(input.get(), valueThen)) return true;
      }
      return false;
    });
  }

  /** Calls `run`, and records what it reads in `dependencies`. */
  private track<T>(dependencies: Dependencies | null, run: () => T): T {
    const outer = this.dependencies;
    this.dependencies = dependencies;
    try {
      return run();
    } finally {
      this.dependencies = outer;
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

  /** Calls `cleanup` when the scope is disposed of. The last to be added runs first. */
  defer(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  dispose(): void {
    const cleanups = this.cleanups.splice(0);
    for (const cleanup of cleanups.reverse()) cleanup();
  }
}
