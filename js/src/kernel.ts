/** Asking the kernel. Some hosts pass on only its answers, so results are fetched while any are due. */

const LEAST_PAUSE_MS = 80;
const MOST_PAUSE_MS = 1000;
// An answer waits for a running cell, and an interrupt can cost it altogether.
const PATIENCE_MS = 5000;
/** A change of one of these may mean that more is to come. */
const SIGNS_OF_WORK = ["change:_progress", "change:paused"];

interface Answer {
  ticket: number;
  /** Whether there may be more news. */
  isPending?: boolean;
  /** Whether it is likely to come soon. */
  isBusy?: boolean;
}

type Listener = (answer: Answer, buffers: BlobPart[]) => void;

/** The part of anywidget's model that is used. */
export interface Model {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  save_changes(): void;
  send(content: unknown): void;
  on(event: string, callback: Listener): void;
  off(event: string, callback: Listener): void;
}

/** Asks Python, whose answer reaches every display: a ticket says whose it is. Returns how to give up. */
export function request(model: Model, action: string, onAnswer: Listener): () => void {
  const ticket = Math.random();
  const giveUp = () => model.off("msg:custom", receive);
  const receive: Listener = (answer, buffers) => {
    if (answer.ticket !== ticket) return;
    giveUp();
    onAnswer(answer, buffers);
  };
  model.on("msg:custom", receive);
  model.send({ action, ticket });
  return giveUp;
}

/** Asks for news now and whenever work starts, until Python expects no more. Returns how to stop. */
export function askForNews(model: Model): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let giveUp = () => {};
  let pause = LEAST_PAUSE_MS;

  function ask(): void {
    giveUp();
    try {
      giveUp = request(model, "news", takeAnswer);
      timer = setTimeout(ask, PATIENCE_MS);
    } catch {
      // The kernel is gone.
    }
  }

  function takeAnswer({ isPending, isBusy }: Answer): void {
    clearTimeout(timer);
    // A quiet stream is asked less and less often.
    pause = isBusy ? LEAST_PAUSE_MS : Math.min(pause * 1.2, MOST_PAUSE_MS);
    timer = isPending ? setTimeout(ask, pause) : undefined;
  }

  function start(): void {
    timer ??= setTimeout(ask, LEAST_PAUSE_MS);
  }

  for (const event of SIGNS_OF_WORK) model.on(event, start);
  start();
  return () => {
    for (const event of SIGNS_OF_WORK) model.off(event, start);
    clearTimeout(timer);
    giveUp();
  };
}
