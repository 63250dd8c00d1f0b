"""Tables of Connolly's states: `sweep`, and his methods for `compare`."""
