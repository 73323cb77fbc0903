/** The state that one display's panels share. */
import { type Cell, Reactor, Scope } from "./reactive";
import type { State } from "./state";
import { unpack } from "./wire";

export interface Host {
  get(key: string): unknown;
  set(changes: Record<string, unknown>): void;
  listen(key: string, callback: () => void): () => void;
  /** Asks Python to do something. Absent where there is no Python. */
  ask?(action: "undo" | "redo" | "code" | "reorder" | "restart"): void;
}

export class Store {
  readonly reactor = new Reactor((error) => this.fail(error));
  readonly scope = new Scope(this.reactor);
  /** The nodes under the pointer, in whichever panel it is. */
  readonly hovered = this.reactor.cell<readonly number[]>([]);
  readonly dark = this.reactor.cell(false);
  private readonly cells = new Map<string, Cell<unknown>>();
  private readonly derivations = new Map<unknown, () => unknown>();

  constructor(readonly host: Host) {}

  get<K extends keyof State>(key: K): State[K] {
    return this.cellOf(key).get() as State[K];
  }

  /** Shows a gesture's progress in this display alone. */
  preview(changes: Partial<State>): void {
    for (const [key, value] of Object.entries(changes)) this.cellOf(key).set(value);
  }

  /** Tells Python, and so every other display. */
  commit(changes: Partial<State>): void {
    this.preview(changes);
    this.host.set(changes);
  }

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

  private fail(error: unknown): void {
    console.error(error);
    this.preview({ _error: `The view could not be drawn: ${error}` });
  }

  private cellOf(key: string): Cell<unknown> {
    const known = this.cells.get(key);
    if (known) return known;
    const cell = this.reactor.cell(unpack(this.host.get(key)));
    this.scope.defer(this.host.listen(key, () => cell.set(unpack(this.host.get(key)))));
    this.cells.set(key, cell);
    return cell;
  }
}

/** A function of the store that is computed once for all who ask, until its inputs change. */
export function derived<T>(compute: (store: Store) => T): (store: Store) => T {
  return (store) => store.derive(compute);
}
