"""What ES68Z and ES68M have in common: the equation of state and the shape of a deck."""
