"""The parts of scripts/check-replay: made-up cycles, filters that share no code with ensmon, and the cases."""
