"""Pool projection and waterfalls: arrays in, arrays out. Holds no agency's figure or name."""
