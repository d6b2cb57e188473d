"""The parts of check-tuning."""
