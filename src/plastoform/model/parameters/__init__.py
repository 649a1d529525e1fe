"""Every value that can change a result, in one frozen object for each stage.

Each module holds one class and its default instance. The text under a value starts with its unit and gives its
reason. A cost or a weight is a log-odds, so a difference of 3 is odds of 20 to 1. Values that change only speed,
memory or looks stay beside their code, and the limits on input are in `io.limits`.
"""
