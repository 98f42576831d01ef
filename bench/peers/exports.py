"""Loads what `backshift response` exported in SciPy, and sets its step responses against the table's.

Usage: exports.py FOLDER...   Each folder is the --out of one such command.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal


def largest_errors(folder: Path) -> tuple[float, float]:
    """Of the state-space form and of the transfer functions, relative to each response's size."""
    table = pd.read_csv(folder / "responses.csv")
    steps = table[(table.response == "step") & (table.source_type == "input")]
    model = json.loads((folder / "systems.json").read_text())[0]
    of_states, of_functions = [], []
    for function in model["transfer_functions"]:
        if function["source_type"] == "input":
            own = steps[(steps.output == function["output"]) & (steps.source == function["source"])]
            expected = own.value.to_numpy()
            size = np.abs(expected).max() or 1
            filtered = signal.lfilter(function["numerator"], function["denominator"], np.ones(len(expected)))
            _, stepped = signal.dstep((model["A"], model["B"], model["C"], model["D"], 1), n=len(expected))
            simulated = stepped[model["inputs"].index(function["source"])][:, model["outputs"].index(function["output"])]
            of_states.append(np.abs(simulated - expected).max() / size)
            of_functions.append(np.abs(filtered - expected).max() / size)
    return max(of_states), max(of_functions)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print("{}: state space {:.1e}, transfer functions {:.1e}".format(name, *largest_errors(Path(name))))
