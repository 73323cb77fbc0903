/** The state that one display's panels share. */
import { type Cell, Reactor, Scope } from "./reactive";
import type { State } from "./state";
import { unpack } from "./wire";

/** Where the traits live: in a notebook's widget model, or in an exported page. */
export interface Host {
  get(key: string): unknown;
  set(changes: Record<string, unknown>): void;
  /** Calls back when a trait changes. Returns how to stop that. */
  listen(key: string, callback: () => void): () => void;
  /** Asks Python to do something. Absent where there is no Python. */
  ask?(action: "undo" | "redo" | "code" | "reorder" | "restart" | "cancel" | "resume"): void;
  /** Asks Python for the filtered events as a CSV file. */
  fetchCsv?(): Promise<BlobPart>;
}

export class Store {
  readonly reactor = new Reactor((error) => this.showError(error));
  readonly scope = new Scope(this.reactor);
  /** The nodes under the pointer, in whichever panel it is. */
  readonly hovered = this.reactor.cell<readonly number[]>([]);
  readonly dark = this.reactor.cell(false);
  private readonly cells = new Map<string, Cell<unknown>>();
  private readonly derivations = new Map<unknown, () => unknown>();

  constructor(readonly host: Host) {}

  /** Returns a trait. An effect that calls this runs again when the trait changes. */
  get<Key extends keyof State>(key: Key): State[Key] {
    return this.cellOf(key).get() as State[Key];
  }

  /** Changes traits in this display alone, as while a gesture lasts. */
  preview(changes: Partial<State>): void {
    for (const [key, value] of Object.entries(changes)) this.cellOf(key).set(value);
  }

  /** Takes back a preview of a trait. */
  revert(key: keyof State): void {
    this.cellOf(key).set(unpack(this.host.get(key)));
  }

  /** Changes traits and tells Python, and so every other display. */
  commit(changes: Partial<State>): void {
    this.preview(changes);
    this.host.set(changes);
  }

  /** Returns `compute(this)`, from a cache while nothing that it read has changed. */
  derive<T>(compute: (store: Store) => T): T {
    let derivation = this.derivations.get(compute);
    if (!derivation) {
      derivation = this.reactor.computed(() => compute(this));
      this.derivations.set(compute, derivation);
    }
    return derivation() as T;
  }

  dispose(): void {
    this.scope.dispose();
    this.reactor.dispose();
  }

  private showError(error: unknown): void {
    console.error(error);
    this.preview({ _error: `The view could not be drawn: ${error}` });
  }

  private cellOf(key: string): Cell<unknown> {
    const existing = this.cells.get(key);
    if (existing) return existing;
    const readTrait = () => unpack(this.host.get(key));
    const cell = this.reactor.cell(readTrait());
    this.scope.defer(this.host.listen(key, () => cell.set(readTrait())));
    this.cells.set(key, cell);
    return cell;
  }
}

/** Wraps a function of the store so that it is computed once for all who ask, until its inputs change. */
export function derived<T>(compute: (store: Store) => T): (store: Store) => T {
  return (store) => store.derive(compute);
}
