import { useRef, useState } from 'preact/hooks';
import type { Progress } from '../../host/protocol/messages.ts';
import { type Explanation, explain, problemOf } from '../../host/protocol/problem.ts';
import type { OnProgress } from './call-background.ts';

type Work = (onProgress: OnProgress) => Promise<unknown>;

interface TaskState {
  busy: boolean;
  progress?: Progress;
  failure?: Explanation;
  retry?: () => void;
}

export interface Task extends TaskState {
  /** Does nothing while other work runs, so that a double click opens one prompt. */
  run(work: Work): void;
  dismiss(): void;
}

/** One piece of work at a time, with what it waits for and how it failed. A cancel is no failure. */
export function useTask(): Task {
  const [state, setState] = useState<TaskState>({ busy: false });
  const running = useRef(false);

  async function run(work: Work): Promise<void> {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      await work((progress) => setState({ busy: true, progress }));
      setState({ busy: false });
    } catch (error) {
      const failure = explain(problemOf(error));
      setState(failure.cause === 'cancelled' ? { busy: false } : { busy: false, failure, retry: () => run(work) });
    } finally {
      running.current = false;
    }
  }

  return { ...state, run, dismiss: () => setState({ busy: running.current }) };
}
