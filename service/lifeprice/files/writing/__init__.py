"""Tables as files, written a block at a time. No text ever becomes a formula."""
