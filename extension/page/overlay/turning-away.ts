import { listen } from '../link/port.ts';

/** Calls back when the user does something in this frame that leaves a menu behind. */
export function onTurningAway(callback: () => void, until: AbortSignal): void {
  listen(['pointerdown', 'resize'], callback, until);
  listen(['keydown'], ({ key }) => /^(ArrowDown|Alt|Control|Meta|Shift)$/.test(key) || callback(), until);
  const { scrollX, scrollY } = window;
  listen(['scroll'], () => (scrollX !== window.scrollX || scrollY !== window.scrollY) && callback(), until);
}
