"""The executables: options in, a library call, the result out."""

import gc
import os

# Both must come before the library's imports. Our arrays are small, so threads of OpenBLAS only cost start-up time;
# and a graph is millions of objects without cycles, which the collector would otherwise go through again and again.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)
