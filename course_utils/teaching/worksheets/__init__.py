"""The worksheet, and what it takes to read, evaluate, check and write out its steps."""
