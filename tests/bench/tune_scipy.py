"""Times `lutc tune` and SciPy's differential evolution on one objective: 6 params, 10 bands.

The objective is written again here, in plain Python, and is checked against lutc's own figures.
SciPy runs with its default settings on whole numbers. lutc's time is that of the whole command,
the median of five. SciPy uses one core, so processor time is compared as well as the clock's.
"""

import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from scipy.optimize import differential_evolution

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


def lightness(position: float) -> float:
    rise = math.pow(position, STEEPNESS)
    return BLACK + (WHITE - BLACK) * math.pow(rise / (rise + math.pow(1 - position, STEEPNESS)), SKEW)


def both_starts(phases: list[tuple[float, int]], speed: float) -> tuple[float, float]:
    """L* after the phases, from black and from white. Volts are positive toward black."""
    impulses = []
    lagged = 0.0
    for volts, frames in phases:
        end = volts + (lagged - volts) * math.exp(-frames * FRAME_S / LAG_S)
        old_way = LAG_S * (volts * math.log1p(-lagged / volts) + lagged) if lagged * end < 0 and volts else 0
        impulses += [old_way, volts * frames * FRAME_S + (lagged - end) * LAG_S - old_way]
        lagged = end
    kept, gained = 1.0, 0.0
    for impulse in [*impulses, lagged * LAG_S]:
        left = math.exp(-speed * abs(impulse))
        kept *= left
        gained = 1 - (1 - gained) * left if impulse < 0 else gained * left
    return lightness(gained), lightness(min(gained + kept, 1))


def objective(values: Sequence[float], speeds: list[float]) -> float:
    """The update's milliseconds; far more where balance or a limit is missed."""
    prime, erase, shake, cycles, pause, write = (round(value) for value in values)
    imbalance = abs(prime - erase + write) * VOLTS * FRAME_S
    if imbalance > TOLERANCE_VS:
        return UNBALANCED * (1 + imbalance)
    shaking = [(VOLTS, shake), (-VOLTS, shake)] * cycles
    blacks, whites = ([both_starts([(volts, prime), (-volts, erase), *shaking, (0, pause),
                                    (volts, write)], speed) for speed in speeds]
                      for volts in (VOLTS, -VOLTS))
    white = min(min(pair) for pair in whites)
    black = max(max(pair) for pair in blacks)
    ghost = max(abs(one - other) for one, other in blacks + whites)
    shortfall = max(WHITE_MIN - white, 0) + max(black - BLACK_MAX, 0) + max(ghost - MAX_GHOST, 0)
    if shortfall > 0:
        return SHORT_OF_LIMITS * (1 + shortfall)
    return (prime + erase + 2 * shake * cycles + pause + write) * FRAME_S * 1000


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
    ours = [objective(point, speeds) for point, speeds in zip(points, bands)]
    start, cpu_start = time.perf_counter(), time.process_time()
    theirs = [float(differential_evolution(objective, list(BOUNDS.values()), args=(speeds,), seed=1,
                                           integrality=[True] * len(BOUNDS), polish=False).fun)
              for speeds in bands]
    scipy_s, scipy_cpu_s = time.perf_counter() - start, time.process_time() - cpu_start
    as_good = all(mine < SHORT_OF_LIMITS and mine <= other + 1e-6 for mine, other in zip(ours, theirs))
    print("tune: ms of each band, lutc: ", *(f"{ms:.0f}" for ms in ours))
    print("tune: ms of each band, SciPy:", *(f"{ms:.0f}" for ms in theirs))
    print(f"tune: as good in every band: {'yes' if as_good else 'no'} (target: yes)")
    print(f"tune: lutc {lutc_s:.3f} s, SciPy {scipy_s:.1f} s, {scipy_s / lutc_s:.0f} times sooner "
          f"(target: at least {TARGET_RATIO})")
    print(f"tune: processor time: lutc {lutc_cpu_s:.3f} s, SciPy {scipy_cpu_s:.1f} s, "
          f"{scipy_cpu_s / lutc_cpu_s:.0f} times less")
    return 0 if as_good and scipy_s >= TARGET_RATIO * lutc_s else 1


if __name__ == "__main__":
    sys.exit(main())
