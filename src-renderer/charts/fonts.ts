import { once } from '../../src-core/base/memo';

const FILES: [family: string, style: string, address: URL][] = [
  [
    'Figure Serif',
    'normal',
    new URL(
      '../../node_modules/@expo-google-fonts/stix-two-text/400Regular/STIXTwoText_400Regular.ttf',
      import.meta.url,
    ),
  ],
  [
    'Figure Serif Italic',
    'italic',
    new URL(
      '../../node_modules/@expo-google-fonts/stix-two-text/400Regular_Italic/STIXTwoText_400Regular_Italic.ttf',
      import.meta.url,
    ),
  ],
  [
    'Figure Sans',
    'normal',
    new URL('../../node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', import.meta.url),
  ],
  [
    'Figure Sans Italic',
    'italic',
    new URL('../../node_modules/dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf', import.meta.url),
  ],
];

/** The faces of exported figures. A canvas does not wait for a font, so they are loaded before it draws. */
export const loadFaces = once(() =>
  Promise.allSettled(
    FILES.map(async ([family, style, address]) =>
      document.fonts.add(await new FontFace(family, `url(${address})`, { style }).load()),
    ),
  ),
);
