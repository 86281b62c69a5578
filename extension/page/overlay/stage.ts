import { listen, serve } from '../link/port.ts';
import { REACH_KEY, type Room, type StageRequests } from '../messages.ts';
import { whileWriting } from '../watch/record.ts';
import { guardAgainstCover } from './cover.ts';
import { focusedElement, parentFor, raise, setStyle, styled } from './layer.ts';
import { onTurningAway } from './turning-away.ts';

const LOSS_CHECK_MS = 300;

/** Shows one page of the extension above this one, for as long as the port lasts. We never learn what it says. */
export function runStage(port: chrome.runtime.Port): void {
  const frame = styled('iframe', {});
  let isClear: (() => boolean) | undefined;
  let cameFrom = focusedElement();

  const focusFrame = (): void => {
    cameFrom = focusedElement();
    frame.focus();
  };
  const room = (): Room => {
    const { x = 0, y = 0 } = cameFrom?.getBoundingClientRect() ?? {};
    return { width: visualViewport?.width ?? innerWidth, height: innerHeight, focused: { x, y } };
  };

  const { ended, send } = serve<StageRequests>(port, {
    mount({ url, title, style, isMenu }) {
      frame.src = url;
      frame.title = title;
      setStyle(frame, style);
      const host = raise(frame, parentFor(cameFrom));
      // Moving the host closes the popover and reloads the frame, whose token is spent by then.
      const isShown = (): boolean => frame.matches(':popover-open') && frame.checkVisibility();
      const timer = setInterval(() => isShown() || send({ event: 'lost' }), LOSS_CHECK_MS);
      ended.addEventListener('abort', () => {
        clearInterval(timer);
        if (document.activeElement === host) {
          whileWriting(() => (cameFrom as HTMLElement | undefined)?.focus());
        }
        host.remove();
      });
      if (isMenu) onTurningAway(() => send({ event: 'dismissed' }), ended);
      else {
        // Firefox lets no key's own listener move the focus into another origin.
        listen(['keydown'], ({ key }) => key === REACH_KEY && setTimeout(focusFrame), ended);
        listen(['resize'], () => send({ event: 'resized', room: room() }), ended);
      }
      return room();
    },
    place({ style, takeFocus }) {
      setStyle(frame, style);
      if (!style.height || isClear) return true;
      if (takeFocus) focusFrame();
      isClear = guardAgainstCover(frame, ended);
      return true;
    },
    check: () => isClear?.() ?? false,
  });
}
