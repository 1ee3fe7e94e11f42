"""Tables in, tables out: what the dbt Python models call."""

import scipy.linalg  # noqa: F401 - loads scipy's own BLAS, so that the limit below reaches it
from threadpoolctl import threadpool_limits

# The fits are thousands of tiny matrix operations. BLAS threads only spin on them, and on a busy machine make them
# twenty times slower; the cores are used by running whole tasks side by side.
threadpool_limits(1)
