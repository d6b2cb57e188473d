#!/usr/bin/env python3
"""Writes the dashboards' JSON. Usage: generate.py [FOLDER]; the default is dashboards/."""

import json
import sys
from pathlib import Path

import daemon
import errors
import health
import information
import observations
import transform

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    for module in [health, observations, information, transform, errors, daemon]:
        text = json.dumps(module.DASHBOARD, indent=2, ensure_ascii=False) + "\n"
        (folder / f"{module.__name__}.json").write_text(text, encoding="utf-8")
