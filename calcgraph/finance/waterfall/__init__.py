"""The liability side: `PoolFlows` and a `Structure` in, each period's `State` out. Knows nothing of loans."""
