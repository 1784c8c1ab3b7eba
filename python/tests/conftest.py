import os

# No test needs a display.
os.environ["MPLBACKEND"] = "agg"
