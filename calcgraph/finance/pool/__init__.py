"""The asset side: a pool and a stress in, `PoolFlows` out. Knows nothing of notes."""
