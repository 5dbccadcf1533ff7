"""Reads static pools, as originators send them, into cumulative rates by vintage and age."""

from calcgraph.intake.static_pools.model import Measure, StaticPool, settings_of
from calcgraph.intake.static_pools.reader import file_item, read_static_pool, read_static_pools

__all__ = ["Measure", "StaticPool", "file_item", "read_static_pool", "read_static_pools", "settings_of"]
