"""The commands of the two desk calculations."""
