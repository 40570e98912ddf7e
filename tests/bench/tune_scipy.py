"""Times `lutc tune` and SciPy's differential evolution on one objective: 6 params, 10 bands.

The objective is written again here, and is checked against lutc's own choices. It is in NumPy and
takes a whole population at once, which serves SciPy better than plain Python does. Otherwise SciPy
has its default settings, on whole numbers and so without polishing. lutc's time is that of the whole
command, the median of five. SciPy uses one core, so the target holds for processor time as well.
"""

import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

Array = NDArray[np.float64]

TARGET_RATIO = 50
RUNS = 5
BLACK, WHITE, K25, EA, BEND, STEEPNESS, SKEW, LAG_S = 19, 67, 0.84, 26.2, -0.63, 2.11, 0.68, 0.0033
WHITE_MIN, BLACK_MAX, MAX_GHOST, TOLERANCE_VS = 66.0, 20.0, 0.3, 0.5
VOLTS, FRAME_S = 15.0, 0.02
EDGES_C = list(range(-5, 50, 5))
BOUNDS = {"prime": (0, 60), "erase": (1, 120), "shake": (1, 30), "cycles": (0, 8),
          "pause": (0, 10), "write": (1, 120)}
SEQUENCE = """
    <phase frames="prime" black="VSH1" white="VSL"/>
    <phase frames="erase" black="VSL" white="VSH1"/>
    <repeat times="cycles">
      <phase frames="shake" black="VSH1" white="VSH1"/>
      <phase frames="shake" black="VSL" white="VSL"/>
    </repeat>
    <phase frames="pause"/>
    <phase frames="write" black="VSH1" white="VSL"/>"""
UNBALANCED, SHORT_OF_LIMITS = 1e9, 1e6


def source() -> str:
    params = "".join(f'<param name="{name}" value="{low}" min="{low}" max="{high}"/>'
                     for name, (low, high) in BOUNDS.items())
    bands = "".join(f'<band above="{cold}" upto="{warm}"/>'
                    for cold, warm in zip(EDGES_C, EDGES_C[1:]))
    return ('<waveform format="1" name="bench" controller="ssd1680">'
            '<voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1"/>'
            '<mode name="full" kind="full" rate="50">'
            '<waive rule="band-order" reason="SciPy takes each band alone"/>'
            f"{params}{SEQUENCE}{bands}</mode></waveform>")


def speed_at(celsius: float) -> float:
    coldness = 1 / 298.15 - 1 / (celsius + 273.15)
    return K25 * math.exp(EA / 8.314462618e-3 * coldness + BEND * ((celsius - 25) / 25) ** 2)


def lightness(position: Array) -> Array:
    rise = position ** STEEPNESS
    return np.asarray(BLACK + (WHITE - BLACK) * (rise / (rise + (1 - position) ** STEEPNESS)) ** SKEW)


def both_starts(phases: list[tuple[Array, Array]], speeds: Array) -> Array:
    """L* after the phases, by start, row, temperature and candidate. Positive volts drive black."""
    impulses = []
    lagged = np.zeros(1)
    for volts, frames in phases:
        end = volts + (lagged - volts) * np.exp(-frames * FRAME_S / LAG_S)
        old_way = (lagged * end < 0) * LAG_S * (volts * np.log1p(np.abs(lagged) / VOLTS) + lagged)
        impulses += [old_way, volts * frames * FRAME_S + (lagged - end) * LAG_S - old_way]
        lagged = end
    kept, gained = np.ones(1), np.zeros(1)
    for impulse in [*impulses, lagged * LAG_S]:
        left = np.exp(-speeds * np.abs(impulse))
        kept = kept * left
        gained = gained * left + (impulse < 0) * (1 - left)
    return lightness(np.minimum(np.array([gained, gained + kept]), 1))


def objective(population: Array, speeds: list[float]) -> Array:
    """Each candidate's milliseconds; far more where balance or a limit is missed."""
    prime, erase, shake, cycles, pause, write = np.rint(population)
    toward = np.array([VOLTS, -VOLTS]).reshape(2, 1, 1)
    shaking = [(np.array(volts), shake * (cycles > turn))
               for turn in range(int(cycles.max())) for volts in (VOLTS, -VOLTS)]
    ends = both_starts([(toward, prime), (-toward, erase), *shaking, (np.array(0.0), pause),
                        (toward, write)], np.array(speeds).reshape(-1, 1))
    shortfall = (np.maximum(WHITE_MIN - ends[:, 1].min(axis=(0, 1)), 0)
                 + np.maximum(ends[:, 0].max(axis=(0, 1)) - BLACK_MAX, 0)
                 + np.maximum(np.abs(ends[0] - ends[1]).max(axis=(0, 1)) - MAX_GHOST, 0))
    imbalance = np.abs(prime - erase + write) * VOLTS * FRAME_S
    ms = (prime + erase + 2 * shake * cycles + pause + write) * FRAME_S * 1000
    return np.where(imbalance > TOLERANCE_VS, UNBALANCED * (1 + imbalance),
                    np.where(shortfall > 0, SHORT_OF_LIMITS * (1 + shortfall), ms))


def run_lutc(lutc: str, folder: Path) -> tuple[float, list[list[float]]]:
    (folder / "bench.xml").write_text(source())
    (folder / "ink.xml").write_text(
        f'<ink format="1" black="{BLACK}" white="{WHITE}" k25="{K25}" ea="{EA}" c="{BEND}" '
        f's="{STEEPNESS}" g="{SKEW}" tau="{LAG_S * 1000}"/>')
    command = [lutc, "tune", "bench.xml", "--model", "ink.xml", "--white-min", str(WHITE_MIN),
               "--black-max", str(BLACK_MAX), "--max-ghost", str(MAX_GHOST), "-o", "out.xml", "--json"]
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    seconds = time.perf_counter() - start
    return seconds, [[band["params"][name] for name in BOUNDS]
                     for band in json.loads(done.stdout)["bands"]]


def main() -> int:
    bands = [[speed_at(cold), speed_at(warm)] for cold, warm in zip(EDGES_C, EDGES_C[1:])]
    with tempfile.TemporaryDirectory() as folder:
        runs = sorted(run_lutc(sys.argv[1], Path(folder)) for _ in range(RUNS))
    lutc_s, points = runs[RUNS // 2]
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    lutc_cpu_s = (usage.ru_utime + usage.ru_stime) / RUNS
    ours = [float(objective(np.array(point, dtype=float).reshape(-1, 1), speeds)[0])
            for point, speeds in zip(points, bands)]
    start, cpu_start = time.perf_counter(), time.process_time()
    theirs = [float(differential_evolution(objective, list(BOUNDS.values()), args=(speeds,), seed=1,
                                           integrality=[True] * len(BOUNDS), polish=False,
                                           vectorized=True, updating="deferred").fun)
              for speeds in bands]
    scipy_s, scipy_cpu_s = time.perf_counter() - start, time.process_time() - cpu_start
    as_good = all(mine < SHORT_OF_LIMITS and mine <= other + 1e-6 for mine, other in zip(ours, theirs))
    print("tune: SciPy has a vectorised NumPy objective, its default settings and one core")
    print("tune: ms of each band, lutc: ", *(f"{ms:.0f}" for ms in ours))
    print("tune: ms of each band, SciPy:", *(f"{ms:.0f}" for ms in theirs))
    print(f"tune: as good in every band: {'yes' if as_good else 'no'} (target: yes)")
    print(f"tune: lutc {lutc_s:.3f} s, SciPy {scipy_s:.1f} s, {scipy_s / lutc_s:.0f} times sooner "
          f"(target: at least {TARGET_RATIO})")
    print(f"tune: processor time: lutc {lutc_cpu_s:.3f} s, SciPy {scipy_cpu_s:.1f} s, "
          f"{scipy_cpu_s / lutc_cpu_s:.0f} times less (target: at least {TARGET_RATIO})")
    return 0 if as_good and min(scipy_s / lutc_s, scipy_cpu_s / lutc_cpu_s) >= TARGET_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
