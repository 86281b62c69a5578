import type { Form } from '../detect/types.ts';
import { listen } from '../link/port.ts';
import { settings } from '../link/settings.ts';
import type { FrameSettings } from '../messages.ts';
import { isOurs, parentFor, raise, setStyle, styled } from './layer.ts';
import { openMenu } from './menu-gestures.ts';

const MAX_ICONS = 12;
const SIZE = 20;
const MARGIN = 6;
/** Narrower inputs, such as the boxes of a code, get their icon beside them. */
const MIN_WIDTH = 90;
const SVG = 'http://www.w3.org/2000/svg';

const icons = new Map<HTMLInputElement, HTMLElement>();
let layer: { element: HTMLElement; host: HTMLElement; removed: AbortController } | undefined;
let isPlacing = false;

/** Shows an icon in each of these forms' inputs. The inputs themselves are not touched. */
export function markInputs(forms: readonly Form[]): void {
  const look = settings()?.icon;
  const inputs = look ? forms.flatMap(inputsToMark).slice(0, MAX_ICONS) : [];
  for (const [input, icon] of icons) {
    if (inputs.includes(input)) continue;
    icon.remove();
    icons.delete(input);
  }
  const parent = inputs[0] && parentFor(inputs[0]);
  if (layer && (layer.host.parentNode !== parent || !layer.element.matches(':popover-open'))) {
    layer.host.remove();
    layer.removed.abort();
    layer = undefined;
  }
  if (!look || !parent) return;
  layer ??= createLayer(parent);
  for (const input of inputs) {
    const icon = icons.get(input) ?? createIcon(input, look);
    icons.set(input, icon);
    if (icon.parentNode !== layer.element) layer.element.append(icon);
  }
  placeIcons();
}

function inputsToMark({ fields }: Form): HTMLInputElement[] {
  const lastBox = fields.findLast(({ role }) => role === 'code');
  return fields.filter((field) => field.role !== 'code' || field === lastBox).map(({ input }) => input);
}

function createLayer(parent: Element): NonNullable<typeof layer> {
  // Absolute, so that the icons scroll with the page without our help.
  const element = styled('div', { display: 'block', position: 'absolute', left: '0', top: '0' });
  const removed = new AbortController();
  listen(['scroll', 'resize', 'pointerover', 'load'], placeSoon, removed.signal);
  return { element, host: raise(element, parent), removed };
}

function createIcon(input: HTMLInputElement, look: NonNullable<FrameSettings['icon']>): HTMLElement {
  const icon = styled('button', { ...look.buttonStyle, width: SIZE, height: SIZE });
  icon.title = look.label;
  // The keyboard has the down arrow, and needs no extra stop in every form.
  icon.tabIndex = -1;
  const picture = icon.appendChild(document.createElementNS(SVG, 'svg'));
  picture.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', look.path);
  setStyle(picture, look.pictureStyle);
  // The page must not take this for a click outside its form, and close it.
  icon.onpointerdown =
    icon.onmousedown =
    icon.onclick =
      (event: Event) => {
        event.preventDefault();
        event.stopPropagation();
        if (event.type === 'click' && event.isTrusted) void openMenu(input, true);
      };
  return icon;
}

function placeSoon(): void {
  if (isPlacing) return;
  isPlacing = true;
  requestAnimationFrame(() => {
    isPlacing = false;
    placeIcons();
  });
}

function placeIcons(): void {
  const corner = layer?.element.getBoundingClientRect();
  // All reading comes before all writing, so that the page is laid out once.
  const spots = [...icons].map(([input, icon]) => ({ icon, spot: spotIn(input) }));
  for (const { icon, spot } of spots) {
    if (spot && corner)
      setStyle(icon, { display: 'block', left: spot.x - corner.x - SIZE / 2, top: spot.y - corner.y - SIZE / 2 });
    else setStyle(icon, { display: 'none' });
  }
}

/** The first place from the input's end that nothing covers, so that a "show password" button stays usable. */
function spotIn(input: HTMLInputElement): { x: number; y: number } | undefined {
  const { left, right, top, width, height } = input.getBoundingClientRect();
  const y = top + height / 2;
  const root = input.getRootNode() as Document | ShadowRoot;
  const isFree = (x: number): boolean => {
    const topmost = root.elementsFromPoint?.(x, y).find((element) => !isOurs(element));
    return topmost === input || [...(input.labels ?? [])].includes(topmost as HTMLLabelElement);
  };
  if (width < MIN_WIDTH) return isFree(left + width / 2) ? { x: right + MARGIN + SIZE / 2, y } : undefined;
  const [end, inwards] = input.matches(':dir(rtl)') ? [left, 1] : [right, -1];
  const x = [0, 1, 2, 3, 4]
    .map((step) => end + inwards * (MARGIN + SIZE / 2 + (step * SIZE) / 2))
    .find((middle) => isFree(middle - SIZE / 2) && isFree(middle + SIZE / 2));
  return x === undefined ? undefined : { x, y };
}
