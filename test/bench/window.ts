import { launchDesktop, missingForDesktop } from '../support/desktop';
import { interleave, report } from './measure';

/** Timed inside the page, from the click to the frame that shows the point. */
async function firstPoint() {
  const { page, close } = await launchDesktop();
  await page.getByText('Run time').first().waitFor();
  await page.waitForTimeout(1000);
  const seconds = await page.getByText('Two beams, 3D hard spheres').evaluate(async (card) => {
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now();
    card.click();
    while (!document.querySelector('[aria-label=Entropy][data-points]')) await frame();
    await frame();
    return (performance.now() - start) / 1000;
  });
  await close();
  return seconds;
}

export async function window() {
  if (missingForDesktop()) return console.log(`  Left out: ${missingForDesktop()}`);
  const over = await interleave({ firstPoint }, 3);
  report(
    'Click to first chart point, 32³',
    over((round) => round.firstPoint),
    { unit: ' s', most: 1 },
  );
}
