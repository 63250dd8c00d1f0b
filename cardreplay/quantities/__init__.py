"""Numbers, units and component names as people write them."""
