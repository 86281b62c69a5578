import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from './layout.ts';

const ROOM = { width: 1000, height: 600, focused: { x: 100, y: 50 } };
const menuAt = (top: number, inSubframe = false) =>
  ({ slot: 'menu', box: { left: 40, top, bottom: top + 30, width: 350 }, inSubframe }) as const;

test('a menu goes under its input, or above it where there is no room', () => {
  expect(layOut(menuAt(100), 200, ROOM)).toEqual({ left: 40, top: 134, width: 350, height: 200 });
  expect(layOut(menuAt(500), 200, ROOM).top).toBe(296);
});

test("a subframe's menu is moved by that frame's corner", () => {
  expect(layOut(menuAt(100, true), 200, ROOM)).toMatchObject({ left: 140, top: 184 });
});

test('wherever a page puts its input, the whole menu is in the viewport', () => {
  const anywhere = fc.integer({ min: -99_999, max: 99_999 });
  const box = fc.record({ left: anywhere, top: anywhere, bottom: anywhere, width: anywhere });
  fc.assert(
    fc.property(box, fc.nat(5000), (box, wanted) => {
      const { left, top, width, height } = layOut({ slot: 'menu', box, inSubframe: true }, wanted, ROOM);
      return left >= 0 && top >= 0 && width >= 320 && left + width <= ROOM.width && top + height <= ROOM.height;
    }),
  );
});
