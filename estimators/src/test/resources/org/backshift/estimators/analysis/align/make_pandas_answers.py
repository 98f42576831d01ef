"""Writes seeded irregular tables, and what pandas makes of them, for PandasAgreementTest.

Run it in this folder: python3 make_pandas_answers.py
"""

import numpy as np
import pandas as pd

# name, zone, first time, values, mean interval in minutes, longest silence, steps
CASES = [
    ("spring", "Europe/Berlin", "2024-03-30 17:03", 150, 6, "40min", ["7min", "15min", "1h"]),
    ("autumn", "America/New_York", "2023-11-04 18:41", 150, 6, "40min", ["10min", "90min", "1d"]),
    ("midnight", "America/Santiago", "2023-08-27 09:20", 150, 140, "30h", ["6h", "1d", "1w"]),
    ("year", "Australia/Sydney", "2023-02-11 14:02", 300, 1500, "6d", ["1w", "1month", "3months"]),
]
CALENDAR = {"1d": "D", "1w": "W-MON", "1month": "MS", "3months": "QS"}


def draw(random, zone, first, count, interval, silence):
    """Whole minutes apart, with one pause of four silences."""
    minutes = np.ceil(random.exponential(interval, count))
    minutes[0] = 0
    minutes[3 * count // 4] = 4 * silence / pd.Timedelta("1min")
    times = pd.Timestamp(first, tz=zone) + pd.to_timedelta(minutes.cumsum(), unit="min")
    return pd.Series(random.normal(50, 10, count).round(2), index=times)


def resample(series, step, silence):
    calendar = step in CALENDAR
    zone = series.index.tz
    if calendar:
        # Days are cut on the wall clock, since pandas cannot name a midnight that does not exist.
        def bins(values):
            return values.tz_localize(None).resample(CALENDAR[step], closed="left", label="left")

        labels = bins(series).mean().index
        moments = labels.tz_localize(zone, nonexistent="shift_forward")
    else:
        def bins(values):
            return values.resample(step, closed="right", label="right", origin=midnight)

        midnight = series.index[0].normalize()
        labels = moments = bins(series).mean().index

    carried = series.reindex(moments, method="ffill", tolerance=silence).set_axis(labels)
    hold = bins(series).last().fillna(carried)

    stamps = series.index.to_series()
    bridged = stamps.reindex(moments, method="bfill") - stamps.reindex(moments, method="ffill")
    line = series.reindex(series.index.union(moments)).interpolate("time").reindex(moments)

    # Each minute takes the value that holds in its middle.
    middles = pd.date_range(
        series.index[0] + pd.Timedelta("30s"), series.index[-1] + pd.Timedelta("93d"), freq="1min"
    )
    minutes = series.reindex(middles, method="ffill", tolerance=silence)
    over_time = bins(minutes).mean().reindex(labels).where(bins(series).count() > 0)

    return pd.DataFrame(
        {
            "step": step,
            "time": labels.strftime("%Y-%m-%d") if calendar else [t.isoformat() for t in labels],
            "average": bins(series).mean(),
            "sum": bins(series).sum().where(hold.notna()),
            "hold": hold,
            "interpolate": line.where(bridged <= silence).set_axis(labels),
            "time_average": over_time.fillna(hold),
        }
    )


def main():
    random = np.random.default_rng(2024)
    tables, answers = [], []
    for name, zone, first, count, interval, longest, steps in CASES:
        silence = pd.Timedelta(longest)
        series = draw(random, zone, first, count, interval, silence)
        times = [time.isoformat(timespec="minutes") for time in series.index]
        tables.append(pd.DataFrame({"case": name, "time": times, "value": series.values}))
        answers += [resample(series, step, silence).assign(case=name) for step in steps]
    pd.concat(tables).to_csv("irregular.csv", index=False)
    pd.concat(answers).to_csv("pandas-answers.csv", index=False, float_format="%.12g")
    print("pandas", pd.__version__)


if __name__ == "__main__":
    main()
