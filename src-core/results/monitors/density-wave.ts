import { yardstickOf } from '../../diagnostics/comparison/sizes';
import { isPeriodic } from '../../physics/problem';
import type { MonitorFactory } from './monitor';

/** Half periods that differ by more than this ratio belong to no one wave. */
const MOST_UNEVEN = 1.1;

/** A wave below this share of the disturbance is not the one that was set going. */
const LEAST_SHARE = 0.01;

/** Times the density wave by its turning points, which a slow mode beside it hardly moves. */
export const densityWaveMonitor: MonitorFactory = (_plan, problem) =>
  isPeriodic(problem)
    ? {
        observe({ first, last, times, tallies }, { density_mode: value }, time) {
          if (times.length === 0) return;
          const before = times[times.length - 1];
          const [slope, middle] = [(value - last.density_mode) / (time - before), (time + before) / 2];
          const {
            wave_slope: oldSlope,
            wave_time: oldMiddle,
            wave_turn: oldTurn,
            wave_height: oldHeight = first.density_mode,
          } = tallies;
          Object.assign(tallies, { wave_slope: slope, wave_time: middle });
          if (
            !(slope * oldSlope < 0) ||
            Math.abs(value - oldHeight) < LEAST_SHARE * first.mass * yardstickOf(problem, first).disturbance
          )
            return;
          const turn = oldMiddle + ((middle - oldMiddle) * oldSlope) / (oldSlope - slope);
          Object.assign(tallies, {
            wave_turn: turn,
            wave_height: value,
            wave_turns: (tallies.wave_turns ?? 0) + 1,
          });
          tallies.wave_first_turn ??= turn;
          if (oldTurn === undefined) return;
          tallies.wave_shortest = Math.min(tallies.wave_shortest ?? Infinity, turn - oldTurn);
          tallies.wave_longest = Math.max(tallies.wave_longest ?? 0, turn - oldTurn);
        },
        conclude({ tallies, times }) {
          const {
            wave_turns: turns,
            wave_shortest: shortest,
            wave_longest: longest,
            wave_turn: last,
            wave_first_turn: first,
          } = tallies;
          const isRegular =
            turns >= 3 && longest < MOST_UNEVEN * shortest && shortest > 3 * (times[1] - times[0]);
          return isRegular ? { wavePeriod: (2 * (last - first)) / (turns - 1) } : {};
        },
      }
    : undefined;
