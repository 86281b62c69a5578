import type { FrameSettings } from '../../../page/messages.ts';
import { t } from '../../../shared/i18n.ts';

/** The icon in inputs, in one colour that stands out on light and dark pages alike. */
export function iconLook(): NonNullable<FrameSettings['icon']> {
  return {
    label: t('menuOpen'),
    path: 'M7.5 9.7a2.6 2.6 0 1 0 .01 0M9.4 10.4l5.2-5.2M12.7 7.1l1.9 1.9',
    buttonStyle: {
      position: 'absolute',
      'border-radius': '6px',
      background: '#625fe3',
      cursor: 'pointer',
    },
    pictureStyle: {
      display: 'block',
      width: '100%',
      height: '100%',
      fill: 'none',
      stroke: '#fff',
      'stroke-width': '1.6',
      'stroke-linecap': 'round',
    },
  };
}
