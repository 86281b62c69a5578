import { useEffect, useRef } from 'preact/hooks';

/** Runs when the component first appears, with the values that it had then. */
export function useOnce(effect: () => void): void {
  const first = useRef(effect);
  useEffect(() => first.current(), []);
}
