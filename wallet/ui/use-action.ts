import { useRef, useState } from "react";

/** Runs an operation once at a time, and keeps its error for the screen. */
export function useAction(operation: () => unknown) {
  const [state, setState] = useState<{ running?: boolean; error?: unknown }>({});
  const isRunning = useRef(false);

  async function attempt() {
    isRunning.current = true;
    setState({ running: true });
    try {
      await operation();
      setState({});
    } catch (error) {
      setState({ error });
    }
    isRunning.current = false;
  }

  function run(event?: { preventDefault(): void }): void {
    event?.preventDefault();
    if (!isRunning.current) void attempt();
  }
  return { ...state, run };
}
