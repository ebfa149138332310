"""How large a request may be. Each limit is checked before anything is allocated."""

OLDEST_AGE = 150
LONGEST_TERM = 150
"""Years."""
LARGEST_AMOUNT = 1e18
YEARLY_VALUES = 200
"""Entries in a scale, a curve or a table."""
MONTHLY_VALUES = 12 * LONGEST_TERM + 1

OBSERVATIONS = 100_000
BOOTSTRAP_OBSERVATIONS = 10_000

PATHS = 1_000_000
PATH_STEPS = 200_000_000
"""Paths times steps in one simulation, which bounds its time."""
PATH_DATES = 20_000_000
"""Paths times the dates at which they are kept, which bounds its memory: 8 bytes each."""

BATCH_ITEMS = 10_000
VARIANTS = 200
COMBINED_PATH_STEPS = 50_000_000_000
"""Over all the simulations of a batch or a comparison."""
COMBINED_BYTES = 48_000_000
"""Of the requests in a batch or comparison, each with the shared fields, which answers echo."""
COMBINED_CASH_FLOWS = 250_000
"""Rows of `cash_flows` in one batch or comparison."""
RATE_TABLE_ROWS = 20_000
