"""The local page of `seiscorr serve`. It edits study files, and has no logic of its own."""
