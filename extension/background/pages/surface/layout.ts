import type { Box, Room, Style } from '../../../page/messages.ts';

/** A tab has at most one frame of ours in each slot. */
export type Placement = { slot: 'menu'; box: Box; inSubframe: boolean } | { slot: 'notice' | 'offer' };

const EDGE = 12;
const GAP = 4;
const NOTICE_WIDTH = 380;
const MENU_WIDTH = { min: 320, max: 420 };

/** It has no height until its page has measured itself, which a frame that is not displayed could not do. */
export const FRAME_STYLE: Style = {
  display: 'block',
  position: 'fixed',
  height: 0,
  'border-radius': '12px',
  'box-shadow': '0 8px 28px #10122838, 0 1px 4px #10122826',
  'color-scheme': 'light dark',
};

/** Where our frame goes: under its input or above it, or in a corner, and always wholly inside the viewport. */
export function layOut(
  placement: Placement,
  wantedHeight: number,
  room: Room,
): Record<'left' | 'top' | 'width' | 'height', number> {
  const box = placement.slot === 'menu' ? placement.box : undefined;
  const width = Math.min(box ? clamp(box.width, MENU_WIDTH.min, MENU_WIDTH.max) : NOTICE_WIDTH, room.width - 2 * EDGE);
  const height = Math.min(wantedHeight, room.height - 2 * EDGE);
  const lastLeft = room.width - EDGE - width;
  const lastTop = room.height - EDGE - height;
  if (placement.slot !== 'menu')
    return { width, height, left: lastLeft, top: placement.slot === 'offer' ? lastTop : EDGE };

  const { x, y } = placement.inSubframe ? room.focused : { x: 0, y: 0 };
  const below = y + placement.box.bottom + GAP;
  const above = y + placement.box.top - GAP - height;
  const top = below > lastTop && above >= EDGE ? above : below;
  return { width, height, left: clamp(x + placement.box.left, EDGE, lastLeft), top: clamp(top, EDGE, lastTop) };
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}
