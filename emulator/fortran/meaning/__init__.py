"""What the tree means: routines, names and types, jumps, calls, and the layout of storage."""
