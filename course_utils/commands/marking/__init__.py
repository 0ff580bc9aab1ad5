"""Marking homework. `grade` takes these in turn: files, notebooks, identities, marks, and the pages."""
